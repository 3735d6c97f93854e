\ File written by HiGHS .lp file handler
Maximize
 obj: +1 covered_t1 +1 covered_t2 +1 covered_t3 +1 covered_t4 +1 covered_t5 +1 covered_t6 
Subject To
 balance_t1_S1.0: -1 flow_t1_S1.0_S2.0 -1 flow_t1_S1.0_S3.1 -1 flow_t1_S1.0_S4.0 -1 flow_t1_S1.0_S5.1 -1 flow_t1_S1.0_S6.1 +1 flow_t1_S2.0_S1.0 +1 flow_t1_S2.1_S1.0 +1 flow_t1_S3.0_S1.0 +1 flow_t1_S3.1_S1.0 +1 flow_t1_S4.0_S1.0 +1 flow_t1_S5.1_S1.0 +1 flow_t1_S6.1_S1.0 = -0
 balance_t1_S1.1: +1 flow_t1_left_S1.1 = -0
 balance_t1_S2.0: +1 flow_t1_S1.0_S2.0 -1 flow_t1_S2.0_S1.0 -1 flow_t1_S2.0_S3.1 -1 flow_t1_S2.0_S4.0 -1 flow_t1_S2.0_S4.1 -1 flow_t1_S2.0_S5.1 -1 flow_t1_S2.0_S6.1 +1 flow_t1_S3.1_S2.0 +1 flow_t1_S4.0_S2.0 +1 flow_t1_S4.1_S2.0 +1 flow_t1_S5.1_S2.0 +1 flow_t1_S6.1_S2.0 = -0
 balance_t1_S2.1: +1 flow_t1_left_S2.1 -1 flow_t1_S2.1_S1.0 -1 flow_t1_S2.1_S4.0 = -0
 balance_t1_S3.0: +1 flow_t1_left_S3.0 -1 flow_t1_S3.0_S1.0 = -0
 balance_t1_S3.1: +1 flow_t1_S1.0_S3.1 +1 flow_t1_S2.0_S3.1 -1 flow_t1_S3.1_S1.0 -1 flow_t1_S3.1_S2.0 -1 flow_t1_S3.1_S4.1 -1 flow_t1_S3.1_S6.1 -1 flow_t1_S3.1_S7.1 +1 flow_t1_S4.1_S3.1 +1 flow_t1_S6.1_S3.1 +1 flow_t1_S7.1_S3.1 = -0
 balance_t1_S4.0: +1 flow_t1_S1.0_S4.0 +1 flow_t1_S2.0_S4.0 +1 flow_t1_S2.1_S4.0 -1 flow_t1_S4.0_S1.0 -1 flow_t1_S4.0_S2.0 -1 flow_t1_S4.0_S5.1 +1 flow_t1_S5.1_S4.0 = -0
 balance_t1_S4.1: +1 flow_t1_S2.0_S4.1 +1 flow_t1_S3.1_S4.1 -1 flow_t1_S4.1_S2.0 -1 flow_t1_S4.1_S3.1 -1 flow_t1_S4.1_S5.0 -1 flow_t1_S4.1_S5.1 -1 flow_t1_S4.1_S6.0 -1 flow_t1_S4.1_S6.1 -1 flow_t1_S4.1_S7.1 -1 flow_t1_S4.1_S8.1 +1 flow_t1_S5.0_S4.1 +1 flow_t1_S5.1_S4.1 +1 flow_t1_S6.0_S4.1 +1 flow_t1_S6.1_S4.1 +1 flow_t1_S7.1_S4.1 +1 flow_t1_S8.1_S4.1 = -0
 balance_t1_S5.0: +1 flow_t1_S4.1_S5.0 -1 flow_t1_S5.0_S4.1 -1 flow_t1_S5.0_S6.0 -1 flow_t1_S5.0_S6.1 -1 flow_t1_S5.0_S7.0 -1 flow_t1_S5.0_S7.1 -1 flow_t1_S5.0_S8.0 -1 flow_t1_S5.0_S8.1 +1 flow_t1_S6.0_S5.0 +1 flow_t1_S6.1_S5.0 +1 flow_t1_S7.1_S5.0 +1 flow_t1_S8.1_S5.0 = -0
 balance_t1_S5.1: +1 flow_t1_S1.0_S5.1 +1 flow_t1_S2.0_S5.1 +1 flow_t1_S4.0_S5.1 +1 flow_t1_S4.1_S5.1 -1 flow_t1_S5.1_S1.0 -1 flow_t1_S5.1_S2.0 -1 flow_t1_S5.1_S4.0 -1 flow_t1_S5.1_S4.1 -1 flow_t1_S5.1_S8.1 +1 flow_t1_S8.1_S5.1 = -0
 balance_t1_S6.0: +1 flow_t1_S4.1_S6.0 +1 flow_t1_S5.0_S6.0 -1 flow_t1_S6.0_S4.1 -1 flow_t1_S6.0_S5.0 -1 flow_t1_S6.0_S7.0 -1 flow_t1_S6.0_S8.1 +1 flow_t1_S8.1_S6.0 = -0
 balance_t1_S6.1: +1 flow_t1_S1.0_S6.1 +1 flow_t1_S2.0_S6.1 +1 flow_t1_S3.1_S6.1 +1 flow_t1_S4.1_S6.1 +1 flow_t1_S5.0_S6.1 -1 flow_t1_S6.1_S1.0 -1 flow_t1_S6.1_S2.0 -1 flow_t1_S6.1_S3.1 -1 flow_t1_S6.1_S4.1 -1 flow_t1_S6.1_S5.0 -1 flow_t1_S6.1_S7.1 -1 flow_t1_S6.1_S8.1 +1 flow_t1_S7.1_S6.1 +1 flow_t1_S8.1_S6.1 = -0
 balance_t1_S7.0: +1 flow_t1_S5.0_S7.0 +1 flow_t1_S6.0_S7.0 +1 flow_t1_S8.1_S7.0 -1 flow_t1_S7.0_right = -0
 balance_t1_S7.1: +1 flow_t1_S3.1_S7.1 +1 flow_t1_S4.1_S7.1 +1 flow_t1_S5.0_S7.1 +1 flow_t1_S6.1_S7.1 -1 flow_t1_S7.1_S3.1 -1 flow_t1_S7.1_S4.1 -1 flow_t1_S7.1_S5.0 -1 flow_t1_S7.1_S6.1 = -0
 balance_t1_S8.0: +1 flow_t1_S5.0_S8.0 -1 flow_t1_S8.0_right = -0
 balance_t1_S8.1: +1 flow_t1_S4.1_S8.1 +1 flow_t1_S5.0_S8.1 +1 flow_t1_S5.1_S8.1 +1 flow_t1_S6.0_S8.1 +1 flow_t1_S6.1_S8.1 -1 flow_t1_S8.1_S4.1 -1 flow_t1_S8.1_S5.0 -1 flow_t1_S8.1_S5.1 -1 flow_t1_S8.1_S6.0 -1 flow_t1_S8.1_S6.1 -1 flow_t1_S8.1_S7.0 = -0
 barrier_t1: +1 flow_t1_left_S1.1 +1 flow_t1_left_S2.1 +1 flow_t1_left_S3.0 -1 covered_t1 = -0
 use_t1_S1.0: +1 flow_t1_S2.0_S1.0 +1 flow_t1_S2.1_S1.0 +1 flow_t1_S3.0_S1.0 +1 flow_t1_S3.1_S1.0 +1 flow_t1_S4.0_S1.0 +1 flow_t1_S5.1_S1.0 +1 flow_t1_S6.1_S1.0 -1 on_t1_S1.0 = -0
 use_t1_S1.1: +1 flow_t1_left_S1.1 -1 on_t1_S1.1 = -0
 one_way_t1_S1: -1 covered_t1 +1 on_t1_S1.0 +1 on_t1_S1.1 <= -0
 use_t1_S2.0: +1 flow_t1_S1.0_S2.0 +1 flow_t1_S3.1_S2.0 +1 flow_t1_S4.0_S2.0 +1 flow_t1_S4.1_S2.0 +1 flow_t1_S5.1_S2.0 +1 flow_t1_S6.1_S2.0 -1 on_t1_S2.0 = -0
 use_t1_S2.1: +1 flow_t1_left_S2.1 -1 on_t1_S2.1 = -0
 one_way_t1_S2: -1 covered_t1 +1 on_t1_S2.0 +1 on_t1_S2.1 <= -0
 use_t1_S3.0: +1 flow_t1_left_S3.0 -1 on_t1_S3.0 = -0
 use_t1_S3.1: +1 flow_t1_S1.0_S3.1 +1 flow_t1_S2.0_S3.1 +1 flow_t1_S4.1_S3.1 +1 flow_t1_S6.1_S3.1 +1 flow_t1_S7.1_S3.1 -1 on_t1_S3.1 = -0
 one_way_t1_S3: -1 covered_t1 +1 on_t1_S3.0 +1 on_t1_S3.1 <= -0
 use_t1_S4.0: +1 flow_t1_S1.0_S4.0 +1 flow_t1_S2.0_S4.0 +1 flow_t1_S2.1_S4.0 +1 flow_t1_S5.1_S4.0 -1 on_t1_S4.0 = -0
 use_t1_S4.1: +1 flow_t1_S2.0_S4.1 +1 flow_t1_S3.1_S4.1 +1 flow_t1_S5.0_S4.1 +1 flow_t1_S5.1_S4.1 +1 flow_t1_S6.0_S4.1 +1 flow_t1_S6.1_S4.1 +1 flow_t1_S7.1_S4.1 +1 flow_t1_S8.1_S4.1 -1 on_t1_S4.1 = -0
 one_way_t1_S4: -1 covered_t1 +1 on_t1_S4.0 +1 on_t1_S4.1 <= -0
 use_t1_S5.0: +1 flow_t1_S4.1_S5.0 +1 flow_t1_S6.0_S5.0 +1 flow_t1_S6.1_S5.0 +1 flow_t1_S7.1_S5.0 +1 flow_t1_S8.1_S5.0 -1 on_t1_S5.0 = -0
 use_t1_S5.1: +1 flow_t1_S1.0_S5.1 +1 flow_t1_S2.0_S5.1 +1 flow_t1_S4.0_S5.1 +1 flow_t1_S4.1_S5.1 +1 flow_t1_S8.1_S5.1 -1 on_t1_S5.1 = -0
 one_way_t1_S5: -1 covered_t1 +1 on_t1_S5.0 +1 on_t1_S5.1 <= -0
 use_t1_S6.0: +1 flow_t1_S4.1_S6.0 +1 flow_t1_S5.0_S6.0 +1 flow_t1_S8.1_S6.0 -1 on_t1_S6.0 = -0
 use_t1_S6.1: +1 flow_t1_S1.0_S6.1 +1 flow_t1_S2.0_S6.1 +1 flow_t1_S3.1_S6.1 +1 flow_t1_S4.1_S6.1 +1 flow_t1_S5.0_S6.1 +1 flow_t1_S7.1_S6.1 +1 flow_t1_S8.1_S6.1 -1 on_t1_S6.1 = -0
 one_way_t1_S6: -1 covered_t1 +1 on_t1_S6.0 +1 on_t1_S6.1 <= -0
 use_t1_S7.0: +1 flow_t1_S5.0_S7.0 +1 flow_t1_S6.0_S7.0 +1 flow_t1_S8.1_S7.0 -1 on_t1_S7.0 = -0
 use_t1_S7.1: +1 flow_t1_S3.1_S7.1 +1 flow_t1_S4.1_S7.1 +1 flow_t1_S5.0_S7.1 +1 flow_t1_S6.1_S7.1 -1 on_t1_S7.1 = -0
 one_way_t1_S7: -1 covered_t1 +1 on_t1_S7.0 +1 on_t1_S7.1 <= -0
 use_t1_S8.0: +1 flow_t1_S5.0_S8.0 -1 on_t1_S8.0 = -0
 use_t1_S8.1: +1 flow_t1_S4.1_S8.1 +1 flow_t1_S5.0_S8.1 +1 flow_t1_S5.1_S8.1 +1 flow_t1_S6.0_S8.1 +1 flow_t1_S6.1_S8.1 -1 on_t1_S8.1 = -0
 one_way_t1_S8: -1 covered_t1 +1 on_t1_S8.0 +1 on_t1_S8.1 <= -0
 balance_t2_S1.0: -1 flow_t2_S1.0_S2.0 -1 flow_t2_S1.0_S3.1 -1 flow_t2_S1.0_S4.0 -1 flow_t2_S1.0_S5.1 -1 flow_t2_S1.0_S6.1 +1 flow_t2_S2.0_S1.0 +1 flow_t2_S2.1_S1.0 +1 flow_t2_S3.0_S1.0 +1 flow_t2_S3.1_S1.0 +1 flow_t2_S4.0_S1.0 +1 flow_t2_S5.1_S1.0 +1 flow_t2_S6.1_S1.0 = -0
 balance_t2_S1.1: +1 flow_t2_left_S1.1 = -0
 balance_t2_S2.0: +1 flow_t2_S1.0_S2.0 -1 flow_t2_S2.0_S1.0 -1 flow_t2_S2.0_S3.1 -1 flow_t2_S2.0_S4.0 -1 flow_t2_S2.0_S4.1 -1 flow_t2_S2.0_S5.1 -1 flow_t2_S2.0_S6.1 +1 flow_t2_S3.1_S2.0 +1 flow_t2_S4.0_S2.0 +1 flow_t2_S4.1_S2.0 +1 flow_t2_S5.1_S2.0 +1 flow_t2_S6.1_S2.0 = -0
 balance_t2_S2.1: +1 flow_t2_left_S2.1 -1 flow_t2_S2.1_S1.0 -1 flow_t2_S2.1_S4.0 = -0
 balance_t2_S3.0: +1 flow_t2_left_S3.0 -1 flow_t2_S3.0_S1.0 = -0
 balance_t2_S3.1: +1 flow_t2_S1.0_S3.1 +1 flow_t2_S2.0_S3.1 -1 flow_t2_S3.1_S1.0 -1 flow_t2_S3.1_S2.0 -1 flow_t2_S3.1_S4.1 -1 flow_t2_S3.1_S6.1 -1 flow_t2_S3.1_S7.1 +1 flow_t2_S4.1_S3.1 +1 flow_t2_S6.1_S3.1 +1 flow_t2_S7.1_S3.1 = -0
 balance_t2_S4.0: +1 flow_t2_S1.0_S4.0 +1 flow_t2_S2.0_S4.0 +1 flow_t2_S2.1_S4.0 -1 flow_t2_S4.0_S1.0 -1 flow_t2_S4.0_S2.0 -1 flow_t2_S4.0_S5.1 +1 flow_t2_S5.1_S4.0 = -0
 balance_t2_S4.1: +1 flow_t2_S2.0_S4.1 +1 flow_t2_S3.1_S4.1 -1 flow_t2_S4.1_S2.0 -1 flow_t2_S4.1_S3.1 -1 flow_t2_S4.1_S5.0 -1 flow_t2_S4.1_S5.1 -1 flow_t2_S4.1_S6.0 -1 flow_t2_S4.1_S6.1 -1 flow_t2_S4.1_S7.1 -1 flow_t2_S4.1_S8.1 +1 flow_t2_S5.0_S4.1 +1 flow_t2_S5.1_S4.1 +1 flow_t2_S6.0_S4.1 +1 flow_t2_S6.1_S4.1 +1 flow_t2_S7.1_S4.1 +1 flow_t2_S8.1_S4.1 = -0
 balance_t2_S5.0: +1 flow_t2_S4.1_S5.0 -1 flow_t2_S5.0_S4.1 -1 flow_t2_S5.0_S6.0 -1 flow_t2_S5.0_S6.1 -1 flow_t2_S5.0_S7.0 -1 flow_t2_S5.0_S7.1 -1 flow_t2_S5.0_S8.0 -1 flow_t2_S5.0_S8.1 +1 flow_t2_S6.0_S5.0 +1 flow_t2_S6.1_S5.0 +1 flow_t2_S7.1_S5.0 +1 flow_t2_S8.1_S5.0 = -0
 balance_t2_S5.1: +1 flow_t2_S1.0_S5.1 +1 flow_t2_S2.0_S5.1 +1 flow_t2_S4.0_S5.1 +1 flow_t2_S4.1_S5.1 -1 flow_t2_S5.1_S1.0 -1 flow_t2_S5.1_S2.0 -1 flow_t2_S5.1_S4.0 -1 flow_t2_S5.1_S4.1 -1 flow_t2_S5.1_S8.1 +1 flow_t2_S8.1_S5.1 = -0
 balance_t2_S6.0: +1 flow_t2_S4.1_S6.0 +1 flow_t2_S5.0_S6.0 -1 flow_t2_S6.0_S4.1 -1 flow_t2_S6.0_S5.0 -1 flow_t2_S6.0_S7.0 -1 flow_t2_S6.0_S8.1 +1 flow_t2_S8.1_S6.0 = -0
 balance_t2_S6.1: +1 flow_t2_S1.0_S6.1 +1 flow_t2_S2.0_S6.1 +1 flow_t2_S3.1_S6.1 +1 flow_t2_S4.1_S6.1 +1 flow_t2_S5.0_S6.1 -1 flow_t2_S6.1_S1.0 -1 flow_t2_S6.1_S2.0 -1 flow_t2_S6.1_S3.1 -1 flow_t2_S6.1_S4.1 -1 flow_t2_S6.1_S5.0 -1 flow_t2_S6.1_S7.1 -1 flow_t2_S6.1_S8.1 +1 flow_t2_S7.1_S6.1 +1 flow_t2_S8.1_S6.1 = -0
 balance_t2_S7.0: +1 flow_t2_S5.0_S7.0 +1 flow_t2_S6.0_S7.0 +1 flow_t2_S8.1_S7.0 -1 flow_t2_S7.0_right = -0
 balance_t2_S7.1: +1 flow_t2_S3.1_S7.1 +1 flow_t2_S4.1_S7.1 +1 flow_t2_S5.0_S7.1 +1 flow_t2_S6.1_S7.1 -1 flow_t2_S7.1_S3.1 -1 flow_t2_S7.1_S4.1 -1 flow_t2_S7.1_S5.0 -1 flow_t2_S7.1_S6.1 = -0
 balance_t2_S8.0: +1 flow_t2_S5.0_S8.0 -1 flow_t2_S8.0_right = -0
 balance_t2_S8.1: +1 flow_t2_S4.1_S8.1 +1 flow_t2_S5.0_S8.1 +1 flow_t2_S5.1_S8.1 +1 flow_t2_S6.0_S8.1 +1 flow_t2_S6.1_S8.1 -1 flow_t2_S8.1_S4.1 -1 flow_t2_S8.1_S5.0 -1 flow_t2_S8.1_S5.1 -1 flow_t2_S8.1_S6.0 -1 flow_t2_S8.1_S6.1 -1 flow_t2_S8.1_S7.0 = -0
 barrier_t2: +1 flow_t2_left_S1.1 +1 flow_t2_left_S2.1 +1 flow_t2_left_S3.0 -1 covered_t2 = -0
 order_t2: -1 covered_t1 +1 covered_t2 <= -0
 use_t2_S1.0: +1 flow_t2_S2.0_S1.0 +1 flow_t2_S2.1_S1.0 +1 flow_t2_S3.0_S1.0 +1 flow_t2_S3.1_S1.0 +1 flow_t2_S4.0_S1.0 +1 flow_t2_S5.1_S1.0 +1 flow_t2_S6.1_S1.0 -1 on_t2_S1.0 = -0
 use_t2_S1.1: +1 flow_t2_left_S1.1 -1 on_t2_S1.1 = -0
 one_way_t2_S1: -1 covered_t2 +1 on_t2_S1.0 +1 on_t2_S1.1 <= -0
 use_t2_S2.0: +1 flow_t2_S1.0_S2.0 +1 flow_t2_S3.1_S2.0 +1 flow_t2_S4.0_S2.0 +1 flow_t2_S4.1_S2.0 +1 flow_t2_S5.1_S2.0 +1 flow_t2_S6.1_S2.0 -1 on_t2_S2.0 = -0
 use_t2_S2.1: +1 flow_t2_left_S2.1 -1 on_t2_S2.1 = -0
 one_way_t2_S2: -1 covered_t2 +1 on_t2_S2.0 +1 on_t2_S2.1 <= -0
 use_t2_S3.0: +1 flow_t2_left_S3.0 -1 on_t2_S3.0 = -0
 use_t2_S3.1: +1 flow_t2_S1.0_S3.1 +1 flow_t2_S2.0_S3.1 +1 flow_t2_S4.1_S3.1 +1 flow_t2_S6.1_S3.1 +1 flow_t2_S7.1_S3.1 -1 on_t2_S3.1 = -0
 one_way_t2_S3: -1 covered_t2 +1 on_t2_S3.0 +1 on_t2_S3.1 <= -0
 use_t2_S4.0: +1 flow_t2_S1.0_S4.0 +1 flow_t2_S2.0_S4.0 +1 flow_t2_S2.1_S4.0 +1 flow_t2_S5.1_S4.0 -1 on_t2_S4.0 = -0
 use_t2_S4.1: +1 flow_t2_S2.0_S4.1 +1 flow_t2_S3.1_S4.1 +1 flow_t2_S5.0_S4.1 +1 flow_t2_S5.1_S4.1 +1 flow_t2_S6.0_S4.1 +1 flow_t2_S6.1_S4.1 +1 flow_t2_S7.1_S4.1 +1 flow_t2_S8.1_S4.1 -1 on_t2_S4.1 = -0
 one_way_t2_S4: -1 covered_t2 +1 on_t2_S4.0 +1 on_t2_S4.1 <= -0
 use_t2_S5.0: +1 flow_t2_S4.1_S5.0 +1 flow_t2_S6.0_S5.0 +1 flow_t2_S6.1_S5.0 +1 flow_t2_S7.1_S5.0 +1 flow_t2_S8.1_S5.0 -1 on_t2_S5.0 = -0
 use_t2_S5.1: +1 flow_t2_S1.0_S5.1 +1 flow_t2_S2.0_S5.1 +1 flow_t2_S4.0_S5.1 +1 flow_t2_S4.1_S5.1 +1 flow_t2_S8.1_S5.1 -1 on_t2_S5.1 = -0
 one_way_t2_S5: -1 covered_t2 +1 on_t2_S5.0 +1 on_t2_S5.1 <= -0
 use_t2_S6.0: +1 flow_t2_S4.1_S6.0 +1 flow_t2_S5.0_S6.0 +1 flow_t2_S8.1_S6.0 -1 on_t2_S6.0 = -0
 use_t2_S6.1: +1 flow_t2_S1.0_S6.1 +1 flow_t2_S2.0_S6.1 +1 flow_t2_S3.1_S6.1 +1 flow_t2_S4.1_S6.1 +1 flow_t2_S5.0_S6.1 +1 flow_t2_S7.1_S6.1 +1 flow_t2_S8.1_S6.1 -1 on_t2_S6.1 = -0
 one_way_t2_S6: -1 covered_t2 +1 on_t2_S6.0 +1 on_t2_S6.1 <= -0
 use_t2_S7.0: +1 flow_t2_S5.0_S7.0 +1 flow_t2_S6.0_S7.0 +1 flow_t2_S8.1_S7.0 -1 on_t2_S7.0 = -0
 use_t2_S7.1: +1 flow_t2_S3.1_S7.1 +1 flow_t2_S4.1_S7.1 +1 flow_t2_S5.0_S7.1 +1 flow_t2_S6.1_S7.1 -1 on_t2_S7.1 = -0
 one_way_t2_S7: -1 covered_t2 +1 on_t2_S7.0 +1 on_t2_S7.1 <= -0
 use_t2_S8.0: +1 flow_t2_S5.0_S8.0 -1 on_t2_S8.0 = -0
 use_t2_S8.1: +1 flow_t2_S4.1_S8.1 +1 flow_t2_S5.0_S8.1 +1 flow_t2_S5.1_S8.1 +1 flow_t2_S6.0_S8.1 +1 flow_t2_S6.1_S8.1 -1 on_t2_S8.1 = -0
 one_way_t2_S8: -1 covered_t2 +1 on_t2_S8.0 +1 on_t2_S8.1 <= -0
 balance_t3_S1.0: -1 flow_t3_S1.0_S2.0 -1 flow_t3_S1.0_S3.1 -1 flow_t3_S1.0_S4.0 -1 flow_t3_S1.0_S5.1 -1 flow_t3_S1.0_S6.1 +1 flow_t3_S2.0_S1.0 +1 flow_t3_S2.1_S1.0 +1 flow_t3_S3.0_S1.0 +1 flow_t3_S3.1_S1.0 +1 flow_t3_S4.0_S1.0 +1 flow_t3_S5.1_S1.0 +1 flow_t3_S6.1_S1.0 = -0
 balance_t3_S1.1: +1 flow_t3_left_S1.1 = -0
 balance_t3_S2.0: +1 flow_t3_S1.0_S2.0 -1 flow_t3_S2.0_S1.0 -1 flow_t3_S2.0_S3.1 -1 flow_t3_S2.0_S4.0 -1 flow_t3_S2.0_S4.1 -1 flow_t3_S2.0_S5.1 -1 flow_t3_S2.0_S6.1 +1 flow_t3_S3.1_S2.0 +1 flow_t3_S4.0_S2.0 +1 flow_t3_S4.1_S2.0 +1 flow_t3_S5.1_S2.0 +1 flow_t3_S6.1_S2.0 = -0
 balance_t3_S2.1: +1 flow_t3_left_S2.1 -1 flow_t3_S2.1_S1.0 -1 flow_t3_S2.1_S4.0 = -0
 balance_t3_S3.0: +1 flow_t3_left_S3.0 -1 flow_t3_S3.0_S1.0 = -0
 balance_t3_S3.1: +1 flow_t3_S1.0_S3.1 +1 flow_t3_S2.0_S3.1 -1 flow_t3_S3.1_S1.0 -1 flow_t3_S3.1_S2.0 -1 flow_t3_S3.1_S4.1 -1 flow_t3_S3.1_S6.1 -1 flow_t3_S3.1_S7.1 +1 flow_t3_S4.1_S3.1 +1 flow_t3_S6.1_S3.1 +1 flow_t3_S7.1_S3.1 = -0
 balance_t3_S4.0: +1 flow_t3_S1.0_S4.0 +1 flow_t3_S2.0_S4.0 +1 flow_t3_S2.1_S4.0 -1 flow_t3_S4.0_S1.0 -1 flow_t3_S4.0_S2.0 -1 flow_t3_S4.0_S5.1 +1 flow_t3_S5.1_S4.0 = -0
 balance_t3_S4.1: +1 flow_t3_S2.0_S4.1 +1 flow_t3_S3.1_S4.1 -1 flow_t3_S4.1_S2.0 -1 flow_t3_S4.1_S3.1 -1 flow_t3_S4.1_S5.0 -1 flow_t3_S4.1_S5.1 -1 flow_t3_S4.1_S6.0 -1 flow_t3_S4.1_S6.1 -1 flow_t3_S4.1_S7.1 -1 flow_t3_S4.1_S8.1 +1 flow_t3_S5.0_S4.1 +1 flow_t3_S5.1_S4.1 +1 flow_t3_S6.0_S4.1 +1 flow_t3_S6.1_S4.1 +1 flow_t3_S7.1_S4.1 +1 flow_t3_S8.1_S4.1 = -0
 balance_t3_S5.0: +1 flow_t3_S4.1_S5.0 -1 flow_t3_S5.0_S4.1 -1 flow_t3_S5.0_S6.0 -1 flow_t3_S5.0_S6.1 -1 flow_t3_S5.0_S7.0 -1 flow_t3_S5.0_S7.1 -1 flow_t3_S5.0_S8.0 -1 flow_t3_S5.0_S8.1 +1 flow_t3_S6.0_S5.0 +1 flow_t3_S6.1_S5.0 +1 flow_t3_S7.1_S5.0 +1 flow_t3_S8.1_S5.0 = -0
 balance_t3_S5.1: +1 flow_t3_S1.0_S5.1 +1 flow_t3_S2.0_S5.1 +1 flow_t3_S4.0_S5.1 +1 flow_t3_S4.1_S5.1 -1 flow_t3_S5.1_S1.0 -1 flow_t3_S5.1_S2.0 -1 flow_t3_S5.1_S4.0 -1 flow_t3_S5.1_S4.1 -1 flow_t3_S5.1_S8.1 +1 flow_t3_S8.1_S5.1 = -0
 balance_t3_S6.0: +1 flow_t3_S4.1_S6.0 +1 flow_t3_S5.0_S6.0 -1 flow_t3_S6.0_S4.1 -1 flow_t3_S6.0_S5.0 -1 flow_t3_S6.0_S7.0 -1 flow_t3_S6.0_S8.1 +1 flow_t3_S8.1_S6.0 = -0
 balance_t3_S6.1: +1 flow_t3_S1.0_S6.1 +1 flow_t3_S2.0_S6.1 +1 flow_t3_S3.1_S6.1 +1 flow_t3_S4.1_S6.1 +1 flow_t3_S5.0_S6.1 -1 flow_t3_S6.1_S1.0 -1 flow_t3_S6.1_S2.0 -1 flow_t3_S6.1_S3.1 -1 flow_t3_S6.1_S4.1 -1 flow_t3_S6.1_S5.0 -1 flow_t3_S6.1_S7.1 -1 flow_t3_S6.1_S8.1 +1 flow_t3_S7.1_S6.1 +1 flow_t3_S8.1_S6.1 = -0
 balance_t3_S7.0: +1 flow_t3_S5.0_S7.0 +1 flow_t3_S6.0_S7.0 +1 flow_t3_S8.1_S7.0 -1 flow_t3_S7.0_right = -0
 balance_t3_S7.1: +1 flow_t3_S3.1_S7.1 +1 flow_t3_S4.1_S7.1 +1 flow_t3_S5.0_S7.1 +1 flow_t3_S6.1_S7.1 -1 flow_t3_S7.1_S3.1 -1 flow_t3_S7.1_S4.1 -1 flow_t3_S7.1_S5.0 -1 flow_t3_S7.1_S6.1 = -0
 balance_t3_S8.0: +1 flow_t3_S5.0_S8.0 -1 flow_t3_S8.0_right = -0
 balance_t3_S8.1: +1 flow_t3_S4.1_S8.1 +1 flow_t3_S5.0_S8.1 +1 flow_t3_S5.1_S8.1 +1 flow_t3_S6.0_S8.1 +1 flow_t3_S6.1_S8.1 -1 flow_t3_S8.1_S4.1 -1 flow_t3_S8.1_S5.0 -1 flow_t3_S8.1_S5.1 -1 flow_t3_S8.1_S6.0 -1 flow_t3_S8.1_S6.1 -1 flow_t3_S8.1_S7.0 = -0
 barrier_t3: +1 flow_t3_left_S1.1 +1 flow_t3_left_S2.1 +1 flow_t3_left_S3.0 -1 covered_t3 = -0
 order_t3: -1 covered_t2 +1 covered_t3 <= -0
 use_t3_S1.0: +1 flow_t3_S2.0_S1.0 +1 flow_t3_S2.1_S1.0 +1 flow_t3_S3.0_S1.0 +1 flow_t3_S3.1_S1.0 +1 flow_t3_S4.0_S1.0 +1 flow_t3_S5.1_S1.0 +1 flow_t3_S6.1_S1.0 -1 on_t3_S1.0 = -0
 use_t3_S1.1: +1 flow_t3_left_S1.1 -1 on_t3_S1.1 = -0
 one_way_t3_S1: -1 covered_t3 +1 on_t3_S1.0 +1 on_t3_S1.1 <= -0
 use_t3_S2.0: +1 flow_t3_S1.0_S2.0 +1 flow_t3_S3.1_S2.0 +1 flow_t3_S4.0_S2.0 +1 flow_t3_S4.1_S2.0 +1 flow_t3_S5.1_S2.0 +1 flow_t3_S6.1_S2.0 -1 on_t3_S2.0 = -0
 use_t3_S2.1: +1 flow_t3_left_S2.1 -1 on_t3_S2.1 = -0
 one_way_t3_S2: -1 covered_t3 +1 on_t3_S2.0 +1 on_t3_S2.1 <= -0
 use_t3_S3.0: +1 flow_t3_left_S3.0 -1 on_t3_S3.0 = -0
 use_t3_S3.1: +1 flow_t3_S1.0_S3.1 +1 flow_t3_S2.0_S3.1 +1 flow_t3_S4.1_S3.1 +1 flow_t3_S6.1_S3.1 +1 flow_t3_S7.1_S3.1 -1 on_t3_S3.1 = -0
 one_way_t3_S3: -1 covered_t3 +1 on_t3_S3.0 +1 on_t3_S3.1 <= -0
 use_t3_S4.0: +1 flow_t3_S1.0_S4.0 +1 flow_t3_S2.0_S4.0 +1 flow_t3_S2.1_S4.0 +1 flow_t3_S5.1_S4.0 -1 on_t3_S4.0 = -0
 use_t3_S4.1: +1 flow_t3_S2.0_S4.1 +1 flow_t3_S3.1_S4.1 +1 flow_t3_S5.0_S4.1 +1 flow_t3_S5.1_S4.1 +1 flow_t3_S6.0_S4.1 +1 flow_t3_S6.1_S4.1 +1 flow_t3_S7.1_S4.1 +1 flow_t3_S8.1_S4.1 -1 on_t3_S4.1 = -0
 one_way_t3_S4: -1 covered_t3 +1 on_t3_S4.0 +1 on_t3_S4.1 <= -0
 use_t3_S5.0: +1 flow_t3_S4.1_S5.0 +1 flow_t3_S6.0_S5.0 +1 flow_t3_S6.1_S5.0 +1 flow_t3_S7.1_S5.0 +1 flow_t3_S8.1_S5.0 -1 on_t3_S5.0 = -0
 use_t3_S5.1: +1 flow_t3_S1.0_S5.1 +1 flow_t3_S2.0_S5.1 +1 flow_t3_S4.0_S5.1 +1 flow_t3_S4.1_S5.1 +1 flow_t3_S8.1_S5.1 -1 on_t3_S5.1 = -0
 one_way_t3_S5: -1 covered_t3 +1 on_t3_S5.0 +1 on_t3_S5.1 <= -0
 use_t3_S6.0: +1 flow_t3_S4.1_S6.0 +1 flow_t3_S5.0_S6.0 +1 flow_t3_S8.1_S6.0 -1 on_t3_S6.0 = -0
 use_t3_S6.1: +1 flow_t3_S1.0_S6.1 +1 flow_t3_S2.0_S6.1 +1 flow_t3_S3.1_S6.1 +1 flow_t3_S4.1_S6.1 +1 flow_t3_S5.0_S6.1 +1 flow_t3_S7.1_S6.1 +1 flow_t3_S8.1_S6.1 -1 on_t3_S6.1 = -0
 one_way_t3_S6: -1 covered_t3 +1 on_t3_S6.0 +1 on_t3_S6.1 <= -0
 use_t3_S7.0: +1 flow_t3_S5.0_S7.0 +1 flow_t3_S6.0_S7.0 +1 flow_t3_S8.1_S7.0 -1 on_t3_S7.0 = -0
 use_t3_S7.1: +1 flow_t3_S3.1_S7.1 +1 flow_t3_S4.1_S7.1 +1 flow_t3_S5.0_S7.1 +1 flow_t3_S6.1_S7.1 -1 on_t3_S7.1 = -0
 one_way_t3_S7: -1 covered_t3 +1 on_t3_S7.0 +1 on_t3_S7.1 <= -0
 use_t3_S8.0: +1 flow_t3_S5.0_S8.0 -1 on_t3_S8.0 = -0
 use_t3_S8.1: +1 flow_t3_S4.1_S8.1 +1 flow_t3_S5.0_S8.1 +1 flow_t3_S5.1_S8.1 +1 flow_t3_S6.0_S8.1 +1 flow_t3_S6.1_S8.1 -1 on_t3_S8.1 = -0
 one_way_t3_S8: -1 covered_t3 +1 on_t3_S8.0 +1 on_t3_S8.1 <= -0
 balance_t4_S1.0: -1 flow_t4_S1.0_S2.0 -1 flow_t4_S1.0_S3.1 -1 flow_t4_S1.0_S4.0 -1 flow_t4_S1.0_S5.1 -1 flow_t4_S1.0_S6.1 +1 flow_t4_S2.0_S1.0 +1 flow_t4_S2.1_S1.0 +1 flow_t4_S3.0_S1.0 +1 flow_t4_S3.1_S1.0 +1 flow_t4_S4.0_S1.0 +1 flow_t4_S5.1_S1.0 +1 flow_t4_S6.1_S1.0 = -0
 balance_t4_S1.1: +1 flow_t4_left_S1.1 = -0
 balance_t4_S2.0: +1 flow_t4_S1.0_S2.0 -1 flow_t4_S2.0_S1.0 -1 flow_t4_S2.0_S3.1 -1 flow_t4_S2.0_S4.0 -1 flow_t4_S2.0_S4.1 -1 flow_t4_S2.0_S5.1 -1 flow_t4_S2.0_S6.1 +1 flow_t4_S3.1_S2.0 +1 flow_t4_S4.0_S2.0 +1 flow_t4_S4.1_S2.0 +1 flow_t4_S5.1_S2.0 +1 flow_t4_S6.1_S2.0 = -0
 balance_t4_S2.1: +1 flow_t4_left_S2.1 -1 flow_t4_S2.1_S1.0 -1 flow_t4_S2.1_S4.0 = -0
 balance_t4_S3.0: +1 flow_t4_left_S3.0 -1 flow_t4_S3.0_S1.0 = -0
 balance_t4_S3.1: +1 flow_t4_S1.0_S3.1 +1 flow_t4_S2.0_S3.1 -1 flow_t4_S3.1_S1.0 -1 flow_t4_S3.1_S2.0 -1 flow_t4_S3.1_S4.1 -1 flow_t4_S3.1_S6.1 -1 flow_t4_S3.1_S7.1 +1 flow_t4_S4.1_S3.1 +1 flow_t4_S6.1_S3.1 +1 flow_t4_S7.1_S3.1 = -0
 balance_t4_S4.0: +1 flow_t4_S1.0_S4.0 +1 flow_t4_S2.0_S4.0 +1 flow_t4_S2.1_S4.0 -1 flow_t4_S4.0_S1.0 -1 flow_t4_S4.0_S2.0 -1 flow_t4_S4.0_S5.1 +1 flow_t4_S5.1_S4.0 = -0
 balance_t4_S4.1: +1 flow_t4_S2.0_S4.1 +1 flow_t4_S3.1_S4.1 -1 flow_t4_S4.1_S2.0 -1 flow_t4_S4.1_S3.1 -1 flow_t4_S4.1_S5.0 -1 flow_t4_S4.1_S5.1 -1 flow_t4_S4.1_S6.0 -1 flow_t4_S4.1_S6.1 -1 flow_t4_S4.1_S7.1 -1 flow_t4_S4.1_S8.1 +1 flow_t4_S5.0_S4.1 +1 flow_t4_S5.1_S4.1 +1 flow_t4_S6.0_S4.1 +1 flow_t4_S6.1_S4.1 +1 flow_t4_S7.1_S4.1 +1 flow_t4_S8.1_S4.1 = -0
 balance_t4_S5.0: +1 flow_t4_S4.1_S5.0 -1 flow_t4_S5.0_S4.1 -1 flow_t4_S5.0_S6.0 -1 flow_t4_S5.0_S6.1 -1 flow_t4_S5.0_S7.0 -1 flow_t4_S5.0_S7.1 -1 flow_t4_S5.0_S8.0 -1 flow_t4_S5.0_S8.1 +1 flow_t4_S6.0_S5.0 +1 flow_t4_S6.1_S5.0 +1 flow_t4_S7.1_S5.0 +1 flow_t4_S8.1_S5.0 = -0
 balance_t4_S5.1: +1 flow_t4_S1.0_S5.1 +1 flow_t4_S2.0_S5.1 +1 flow_t4_S4.0_S5.1 +1 flow_t4_S4.1_S5.1 -1 flow_t4_S5.1_S1.0 -1 flow_t4_S5.1_S2.0 -1 flow_t4_S5.1_S4.0 -1 flow_t4_S5.1_S4.1 -1 flow_t4_S5.1_S8.1 +1 flow_t4_S8.1_S5.1 = -0
 balance_t4_S6.0: +1 flow_t4_S4.1_S6.0 +1 flow_t4_S5.0_S6.0 -1 flow_t4_S6.0_S4.1 -1 flow_t4_S6.0_S5.0 -1 flow_t4_S6.0_S7.0 -1 flow_t4_S6.0_S8.1 +1 flow_t4_S8.1_S6.0 = -0
 balance_t4_S6.1: +1 flow_t4_S1.0_S6.1 +1 flow_t4_S2.0_S6.1 +1 flow_t4_S3.1_S6.1 +1 flow_t4_S4.1_S6.1 +1 flow_t4_S5.0_S6.1 -1 flow_t4_S6.1_S1.0 -1 flow_t4_S6.1_S2.0 -1 flow_t4_S6.1_S3.1 -1 flow_t4_S6.1_S4.1 -1 flow_t4_S6.1_S5.0 -1 flow_t4_S6.1_S7.1 -1 flow_t4_S6.1_S8.1 +1 flow_t4_S7.1_S6.1 +1 flow_t4_S8.1_S6.1 = -0
 balance_t4_S7.0: +1 flow_t4_S5.0_S7.0 +1 flow_t4_S6.0_S7.0 +1 flow_t4_S8.1_S7.0 -1 flow_t4_S7.0_right = -0
 balance_t4_S7.1: +1 flow_t4_S3.1_S7.1 +1 flow_t4_S4.1_S7.1 +1 flow_t4_S5.0_S7.1 +1 flow_t4_S6.1_S7.1 -1 flow_t4_S7.1_S3.1 -1 flow_t4_S7.1_S4.1 -1 flow_t4_S7.1_S5.0 -1 flow_t4_S7.1_S6.1 = -0
 balance_t4_S8.0: +1 flow_t4_S5.0_S8.0 -1 flow_t4_S8.0_right = -0
 balance_t4_S8.1: +1 flow_t4_S4.1_S8.1 +1 flow_t4_S5.0_S8.1 +1 flow_t4_S5.1_S8.1 +1 flow_t4_S6.0_S8.1 +1 flow_t4_S6.1_S8.1 -1 flow_t4_S8.1_S4.1 -1 flow_t4_S8.1_S5.0 -1 flow_t4_S8.1_S5.1 -1 flow_t4_S8.1_S6.0 -1 flow_t4_S8.1_S6.1 -1 flow_t4_S8.1_S7.0 = -0
 barrier_t4: +1 flow_t4_left_S1.1 +1 flow_t4_left_S2.1 +1 flow_t4_left_S3.0 -1 covered_t4 = -0
 order_t4: -1 covered_t3 +1 covered_t4 <= -0
 use_t4_S1.0: +1 flow_t4_S2.0_S1.0 +1 flow_t4_S2.1_S1.0 +1 flow_t4_S3.0_S1.0 +1 flow_t4_S3.1_S1.0 +1 flow_t4_S4.0_S1.0 +1 flow_t4_S5.1_S1.0 +1 flow_t4_S6.1_S1.0 -1 on_t4_S1.0 = -0
 use_t4_S1.1: +1 flow_t4_left_S1.1 -1 on_t4_S1.1 = -0
 one_way_t4_S1: -1 covered_t4 +1 on_t4_S1.0 +1 on_t4_S1.1 <= -0
 use_t4_S2.0: +1 flow_t4_S1.0_S2.0 +1 flow_t4_S3.1_S2.0 +1 flow_t4_S4.0_S2.0 +1 flow_t4_S4.1_S2.0 +1 flow_t4_S5.1_S2.0 +1 flow_t4_S6.1_S2.0 -1 on_t4_S2.0 = -0
 use_t4_S2.1: +1 flow_t4_left_S2.1 -1 on_t4_S2.1 = -0
 one_way_t4_S2: -1 covered_t4 +1 on_t4_S2.0 +1 on_t4_S2.1 <= -0
 use_t4_S3.0: +1 flow_t4_left_S3.0 -1 on_t4_S3.0 = -0
 use_t4_S3.1: +1 flow_t4_S1.0_S3.1 +1 flow_t4_S2.0_S3.1 +1 flow_t4_S4.1_S3.1 +1 flow_t4_S6.1_S3.1 +1 flow_t4_S7.1_S3.1 -1 on_t4_S3.1 = -0
 one_way_t4_S3: -1 covered_t4 +1 on_t4_S3.0 +1 on_t4_S3.1 <= -0
 use_t4_S4.0: +1 flow_t4_S1.0_S4.0 +1 flow_t4_S2.0_S4.0 +1 flow_t4_S2.1_S4.0 +1 flow_t4_S5.1_S4.0 -1 on_t4_S4.0 = -0
 use_t4_S4.1: +1 flow_t4_S2.0_S4.1 +1 flow_t4_S3.1_S4.1 +1 flow_t4_S5.0_S4.1 +1 flow_t4_S5.1_S4.1 +1 flow_t4_S6.0_S4.1 +1 flow_t4_S6.1_S4.1 +1 flow_t4_S7.1_S4.1 +1 flow_t4_S8.1_S4.1 -1 on_t4_S4.1 = -0
 one_way_t4_S4: -1 covered_t4 +1 on_t4_S4.0 +1 on_t4_S4.1 <= -0
 use_t4_S5.0: +1 flow_t4_S4.1_S5.0 +1 flow_t4_S6.0_S5.0 +1 flow_t4_S6.1_S5.0 +1 flow_t4_S7.1_S5.0 +1 flow_t4_S8.1_S5.0 -1 on_t4_S5.0 = -0
 use_t4_S5.1: +1 flow_t4_S1.0_S5.1 +1 flow_t4_S2.0_S5.1 +1 flow_t4_S4.0_S5.1 +1 flow_t4_S4.1_S5.1 +1 flow_t4_S8.1_S5.1 -1 on_t4_S5.1 = -0
 one_way_t4_S5: -1 covered_t4 +1 on_t4_S5.0 +1 on_t4_S5.1 <= -0
 use_t4_S6.0: +1 flow_t4_S4.1_S6.0 +1 flow_t4_S5.0_S6.0 +1 flow_t4_S8.1_S6.0 -1 on_t4_S6.0 = -0
 use_t4_S6.1: +1 flow_t4_S1.0_S6.1 +1 flow_t4_S2.0_S6.1 +1 flow_t4_S3.1_S6.1 +1 flow_t4_S4.1_S6.1 +1 flow_t4_S5.0_S6.1 +1 flow_t4_S7.1_S6.1 +1 flow_t4_S8.1_S6.1 -1 on_t4_S6.1 = -0
 one_way_t4_S6: -1 covered_t4 +1 on_t4_S6.0 +1 on_t4_S6.1 <= -0
 use_t4_S7.0: +1 flow_t4_S5.0_S7.0 +1 flow_t4_S6.0_S7.0 +1 flow_t4_S8.1_S7.0 -1 on_t4_S7.0 = -0
 use_t4_S7.1: +1 flow_t4_S3.1_S7.1 +1 flow_t4_S4.1_S7.1 +1 flow_t4_S5.0_S7.1 +1 flow_t4_S6.1_S7.1 -1 on_t4_S7.1 = -0
 one_way_t4_S7: -1 covered_t4 +1 on_t4_S7.0 +1 on_t4_S7.1 <= -0
 use_t4_S8.0: +1 flow_t4_S5.0_S8.0 -1 on_t4_S8.0 = -0
 use_t4_S8.1: +1 flow_t4_S4.1_S8.1 +1 flow_t4_S5.0_S8.1 +1 flow_t4_S5.1_S8.1 +1 flow_t4_S6.0_S8.1 +1 flow_t4_S6.1_S8.1 -1 on_t4_S8.1 = -0
 one_way_t4_S8: -1 covered_t4 +1 on_t4_S8.0 +1 on_t4_S8.1 <= -0
 balance_t5_S1.0: -1 flow_t5_S1.0_S2.0 -1 flow_t5_S1.0_S3.1 -1 flow_t5_S1.0_S4.0 -1 flow_t5_S1.0_S5.1 -1 flow_t5_S1.0_S6.1 +1 flow_t5_S2.0_S1.0 +1 flow_t5_S2.1_S1.0 +1 flow_t5_S3.0_S1.0 +1 flow_t5_S3.1_S1.0 +1 flow_t5_S4.0_S1.0 +1 flow_t5_S5.1_S1.0 +1 flow_t5_S6.1_S1.0 = -0
 balance_t5_S1.1: +1 flow_t5_left_S1.1 = -0
 balance_t5_S2.0: +1 flow_t5_S1.0_S2.0 -1 flow_t5_S2.0_S1.0 -1 flow_t5_S2.0_S3.1 -1 flow_t5_S2.0_S4.0 -1 flow_t5_S2.0_S4.1 -1 flow_t5_S2.0_S5.1 -1 flow_t5_S2.0_S6.1 +1 flow_t5_S3.1_S2.0 +1 flow_t5_S4.0_S2.0 +1 flow_t5_S4.1_S2.0 +1 flow_t5_S5.1_S2.0 +1 flow_t5_S6.1_S2.0 = -0
 balance_t5_S2.1: +1 flow_t5_left_S2.1 -1 flow_t5_S2.1_S1.0 -1 flow_t5_S2.1_S4.0 = -0
 balance_t5_S3.0: +1 flow_t5_left_S3.0 -1 flow_t5_S3.0_S1.0 = -0
 balance_t5_S3.1: +1 flow_t5_S1.0_S3.1 +1 flow_t5_S2.0_S3.1 -1 flow_t5_S3.1_S1.0 -1 flow_t5_S3.1_S2.0 -1 flow_t5_S3.1_S4.1 -1 flow_t5_S3.1_S6.1 -1 flow_t5_S3.1_S7.1 +1 flow_t5_S4.1_S3.1 +1 flow_t5_S6.1_S3.1 +1 flow_t5_S7.1_S3.1 = -0
 balance_t5_S4.0: +1 flow_t5_S1.0_S4.0 +1 flow_t5_S2.0_S4.0 +1 flow_t5_S2.1_S4.0 -1 flow_t5_S4.0_S1.0 -1 flow_t5_S4.0_S2.0 -1 flow_t5_S4.0_S5.1 +1 flow_t5_S5.1_S4.0 = -0
 balance_t5_S4.1: +1 flow_t5_S2.0_S4.1 +1 flow_t5_S3.1_S4.1 -1 flow_t5_S4.1_S2.0 -1 flow_t5_S4.1_S3.1 -1 flow_t5_S4.1_S5.0 -1 flow_t5_S4.1_S5.1 -1 flow_t5_S4.1_S6.0 -1 flow_t5_S4.1_S6.1 -1 flow_t5_S4.1_S7.1 -1 flow_t5_S4.1_S8.1 +1 flow_t5_S5.0_S4.1 +1 flow_t5_S5.1_S4.1 +1 flow_t5_S6.0_S4.1 +1 flow_t5_S6.1_S4.1 +1 flow_t5_S7.1_S4.1 +1 flow_t5_S8.1_S4.1 = -0
 balance_t5_S5.0: +1 flow_t5_S4.1_S5.0 -1 flow_t5_S5.0_S4.1 -1 flow_t5_S5.0_S6.0 -1 flow_t5_S5.0_S6.1 -1 flow_t5_S5.0_S7.0 -1 flow_t5_S5.0_S7.1 -1 flow_t5_S5.0_S8.0 -1 flow_t5_S5.0_S8.1 +1 flow_t5_S6.0_S5.0 +1 flow_t5_S6.1_S5.0 +1 flow_t5_S7.1_S5.0 +1 flow_t5_S8.1_S5.0 = -0
 balance_t5_S5.1: +1 flow_t5_S1.0_S5.1 +1 flow_t5_S2.0_S5.1 +1 flow_t5_S4.0_S5.1 +1 flow_t5_S4.1_S5.1 -1 flow_t5_S5.1_S1.0 -1 flow_t5_S5.1_S2.0 -1 flow_t5_S5.1_S4.0 -1 flow_t5_S5.1_S4.1 -1 flow_t5_S5.1_S8.1 +1 flow_t5_S8.1_S5.1 = -0
 balance_t5_S6.0: +1 flow_t5_S4.1_S6.0 +1 flow_t5_S5.0_S6.0 -1 flow_t5_S6.0_S4.1 -1 flow_t5_S6.0_S5.0 -1 flow_t5_S6.0_S7.0 -1 flow_t5_S6.0_S8.1 +1 flow_t5_S8.1_S6.0 = -0
 balance_t5_S6.1: +1 flow_t5_S1.0_S6.1 +1 flow_t5_S2.0_S6.1 +1 flow_t5_S3.1_S6.1 +1 flow_t5_S4.1_S6.1 +1 flow_t5_S5.0_S6.1 -1 flow_t5_S6.1_S1.0 -1 flow_t5_S6.1_S2.0 -1 flow_t5_S6.1_S3.1 -1 flow_t5_S6.1_S4.1 -1 flow_t5_S6.1_S5.0 -1 flow_t5_S6.1_S7.1 -1 flow_t5_S6.1_S8.1 +1 flow_t5_S7.1_S6.1 +1 flow_t5_S8.1_S6.1 = -0
 balance_t5_S7.0: +1 flow_t5_S5.0_S7.0 +1 flow_t5_S6.0_S7.0 +1 flow_t5_S8.1_S7.0 -1 flow_t5_S7.0_right = -0
 balance_t5_S7.1: +1 flow_t5_S3.1_S7.1 +1 flow_t5_S4.1_S7.1 +1 flow_t5_S5.0_S7.1 +1 flow_t5_S6.1_S7.1 -1 flow_t5_S7.1_S3.1 -1 flow_t5_S7.1_S4.1 -1 flow_t5_S7.1_S5.0 -1 flow_t5_S7.1_S6.1 = -0
 balance_t5_S8.0: +1 flow_t5_S5.0_S8.0 -1 flow_t5_S8.0_right = -0
 balance_t5_S8.1: +1 flow_t5_S4.1_S8.1 +1 flow_t5_S5.0_S8.1 +1 flow_t5_S5.1_S8.1 +1 flow_t5_S6.0_S8.1 +1 flow_t5_S6.1_S8.1 -1 flow_t5_S8.1_S4.1 -1 flow_t5_S8.1_S5.0 -1 flow_t5_S8.1_S5.1 -1 flow_t5_S8.1_S6.0 -1 flow_t5_S8.1_S6.1 -1 flow_t5_S8.1_S7.0 = -0
 barrier_t5: +1 flow_t5_left_S1.1 +1 flow_t5_left_S2.1 +1 flow_t5_left_S3.0 -1 covered_t5 = -0
 order_t5: -1 covered_t4 +1 covered_t5 <= -0
 use_t5_S1.0: +1 flow_t5_S2.0_S1.0 +1 flow_t5_S2.1_S1.0 +1 flow_t5_S3.0_S1.0 +1 flow_t5_S3.1_S1.0 +1 flow_t5_S4.0_S1.0 +1 flow_t5_S5.1_S1.0 +1 flow_t5_S6.1_S1.0 -1 on_t5_S1.0 = -0
 use_t5_S1.1: +1 flow_t5_left_S1.1 -1 on_t5_S1.1 = -0
 one_way_t5_S1: -1 covered_t5 +1 on_t5_S1.0 +1 on_t5_S1.1 <= -0
 use_t5_S2.0: +1 flow_t5_S1.0_S2.0 +1 flow_t5_S3.1_S2.0 +1 flow_t5_S4.0_S2.0 +1 flow_t5_S4.1_S2.0 +1 flow_t5_S5.1_S2.0 +1 flow_t5_S6.1_S2.0 -1 on_t5_S2.0 = -0
 use_t5_S2.1: +1 flow_t5_left_S2.1 -1 on_t5_S2.1 = -0
 one_way_t5_S2: -1 covered_t5 +1 on_t5_S2.0 +1 on_t5_S2.1 <= -0
 use_t5_S3.0: +1 flow_t5_left_S3.0 -1 on_t5_S3.0 = -0
 use_t5_S3.1: +1 flow_t5_S1.0_S3.1 +1 flow_t5_S2.0_S3.1 +1 flow_t5_S4.1_S3.1 +1 flow_t5_S6.1_S3.1 +1 flow_t5_S7.1_S3.1 -1 on_t5_S3.1 = -0
 one_way_t5_S3: -1 covered_t5 +1 on_t5_S3.0 +1 on_t5_S3.1 <= -0
 use_t5_S4.0: +1 flow_t5_S1.0_S4.0 +1 flow_t5_S2.0_S4.0 +1 flow_t5_S2.1_S4.0 +1 flow_t5_S5.1_S4.0 -1 on_t5_S4.0 = -0
 use_t5_S4.1: +1 flow_t5_S2.0_S4.1 +1 flow_t5_S3.1_S4.1 +1 flow_t5_S5.0_S4.1 +1 flow_t5_S5.1_S4.1 +1 flow_t5_S6.0_S4.1 +1 flow_t5_S6.1_S4.1 +1 flow_t5_S7.1_S4.1 +1 flow_t5_S8.1_S4.1 -1 on_t5_S4.1 = -0
 one_way_t5_S4: -1 covered_t5 +1 on_t5_S4.0 +1 on_t5_S4.1 <= -0
 use_t5_S5.0: +1 flow_t5_S4.1_S5.0 +1 flow_t5_S6.0_S5.0 +1 flow_t5_S6.1_S5.0 +1 flow_t5_S7.1_S5.0 +1 flow_t5_S8.1_S5.0 -1 on_t5_S5.0 = -0
 use_t5_S5.1: +1 flow_t5_S1.0_S5.1 +1 flow_t5_S2.0_S5.1 +1 flow_t5_S4.0_S5.1 +1 flow_t5_S4.1_S5.1 +1 flow_t5_S8.1_S5.1 -1 on_t5_S5.1 = -0
 one_way_t5_S5: -1 covered_t5 +1 on_t5_S5.0 +1 on_t5_S5.1 <= -0
 use_t5_S6.0: +1 flow_t5_S4.1_S6.0 +1 flow_t5_S5.0_S6.0 +1 flow_t5_S8.1_S6.0 -1 on_t5_S6.0 = -0
 use_t5_S6.1: +1 flow_t5_S1.0_S6.1 +1 flow_t5_S2.0_S6.1 +1 flow_t5_S3.1_S6.1 +1 flow_t5_S4.1_S6.1 +1 flow_t5_S5.0_S6.1 +1 flow_t5_S7.1_S6.1 +1 flow_t5_S8.1_S6.1 -1 on_t5_S6.1 = -0
 one_way_t5_S6: -1 covered_t5 +1 on_t5_S6.0 +1 on_t5_S6.1 <= -0
 use_t5_S7.0: +1 flow_t5_S5.0_S7.0 +1 flow_t5_S6.0_S7.0 +1 flow_t5_S8.1_S7.0 -1 on_t5_S7.0 = -0
 use_t5_S7.1: +1 flow_t5_S3.1_S7.1 +1 flow_t5_S4.1_S7.1 +1 flow_t5_S5.0_S7.1 +1 flow_t5_S6.1_S7.1 -1 on_t5_S7.1 = -0
 one_way_t5_S7: -1 covered_t5 +1 on_t5_S7.0 +1 on_t5_S7.1 <= -0
 use_t5_S8.0: +1 flow_t5_S5.0_S8.0 -1 on_t5_S8.0 = -0
 use_t5_S8.1: +1 flow_t5_S4.1_S8.1 +1 flow_t5_S5.0_S8.1 +1 flow_t5_S5.1_S8.1 +1 flow_t5_S6.0_S8.1 +1 flow_t5_S6.1_S8.1 -1 on_t5_S8.1 = -0
 one_way_t5_S8: -1 covered_t5 +1 on_t5_S8.0 +1 on_t5_S8.1 <= -0
 balance_t6_S1.0: -1 flow_t6_S1.0_S2.0 -1 flow_t6_S1.0_S3.1 -1 flow_t6_S1.0_S4.0 -1 flow_t6_S1.0_S5.1 -1 flow_t6_S1.0_S6.1 +1 flow_t6_S2.0_S1.0 +1 flow_t6_S2.1_S1.0 +1 flow_t6_S3.0_S1.0 +1 flow_t6_S3.1_S1.0 +1 flow_t6_S4.0_S1.0 +1 flow_t6_S5.1_S1.0 +1 flow_t6_S6.1_S1.0 = -0
 balance_t6_S1.1: +1 flow_t6_left_S1.1 = -0
 balance_t6_S2.0: +1 flow_t6_S1.0_S2.0 -1 flow_t6_S2.0_S1.0 -1 flow_t6_S2.0_S3.1 -1 flow_t6_S2.0_S4.0 -1 flow_t6_S2.0_S4.1 -1 flow_t6_S2.0_S5.1 -1 flow_t6_S2.0_S6.1 +1 flow_t6_S3.1_S2.0 +1 flow_t6_S4.0_S2.0 +1 flow_t6_S4.1_S2.0 +1 flow_t6_S5.1_S2.0 +1 flow_t6_S6.1_S2.0 = -0
 balance_t6_S2.1: +1 flow_t6_left_S2.1 -1 flow_t6_S2.1_S1.0 -1 flow_t6_S2.1_S4.0 = -0
 balance_t6_S3.0: +1 flow_t6_left_S3.0 -1 flow_t6_S3.0_S1.0 = -0
 balance_t6_S3.1: +1 flow_t6_S1.0_S3.1 +1 flow_t6_S2.0_S3.1 -1 flow_t6_S3.1_S1.0 -1 flow_t6_S3.1_S2.0 -1 flow_t6_S3.1_S4.1 -1 flow_t6_S3.1_S6.1 -1 flow_t6_S3.1_S7.1 +1 flow_t6_S4.1_S3.1 +1 flow_t6_S6.1_S3.1 +1 flow_t6_S7.1_S3.1 = -0
 balance_t6_S4.0: +1 flow_t6_S1.0_S4.0 +1 flow_t6_S2.0_S4.0 +1 flow_t6_S2.1_S4.0 -1 flow_t6_S4.0_S1.0 -1 flow_t6_S4.0_S2.0 -1 flow_t6_S4.0_S5.1 +1 flow_t6_S5.1_S4.0 = -0
 balance_t6_S4.1: +1 flow_t6_S2.0_S4.1 +1 flow_t6_S3.1_S4.1 -1 flow_t6_S4.1_S2.0 -1 flow_t6_S4.1_S3.1 -1 flow_t6_S4.1_S5.0 -1 flow_t6_S4.1_S5.1 -1 flow_t6_S4.1_S6.0 -1 flow_t6_S4.1_S6.1 -1 flow_t6_S4.1_S7.1 -1 flow_t6_S4.1_S8.1 +1 flow_t6_S5.0_S4.1 +1 flow_t6_S5.1_S4.1 +1 flow_t6_S6.0_S4.1 +1 flow_t6_S6.1_S4.1 +1 flow_t6_S7.1_S4.1 +1 flow_t6_S8.1_S4.1 = -0
 balance_t6_S5.0: +1 flow_t6_S4.1_S5.0 -1 flow_t6_S5.0_S4.1 -1 flow_t6_S5.0_S6.0 -1 flow_t6_S5.0_S6.1 -1 flow_t6_S5.0_S7.0 -1 flow_t6_S5.0_S7.1 -1 flow_t6_S5.0_S8.0 -1 flow_t6_S5.0_S8.1 +1 flow_t6_S6.0_S5.0 +1 flow_t6_S6.1_S5.0 +1 flow_t6_S7.1_S5.0 +1 flow_t6_S8.1_S5.0 = -0
 balance_t6_S5.1: +1 flow_t6_S1.0_S5.1 +1 flow_t6_S2.0_S5.1 +1 flow_t6_S4.0_S5.1 +1 flow_t6_S4.1_S5.1 -1 flow_t6_S5.1_S1.0 -1 flow_t6_S5.1_S2.0 -1 flow_t6_S5.1_S4.0 -1 flow_t6_S5.1_S4.1 -1 flow_t6_S5.1_S8.1 +1 flow_t6_S8.1_S5.1 = -0
 balance_t6_S6.0: +1 flow_t6_S4.1_S6.0 +1 flow_t6_S5.0_S6.0 -1 flow_t6_S6.0_S4.1 -1 flow_t6_S6.0_S5.0 -1 flow_t6_S6.0_S7.0 -1 flow_t6_S6.0_S8.1 +1 flow_t6_S8.1_S6.0 = -0
 balance_t6_S6.1: +1 flow_t6_S1.0_S6.1 +1 flow_t6_S2.0_S6.1 +1 flow_t6_S3.1_S6.1 +1 flow_t6_S4.1_S6.1 +1 flow_t6_S5.0_S6.1 -1 flow_t6_S6.1_S1.0 -1 flow_t6_S6.1_S2.0 -1 flow_t6_S6.1_S3.1 -1 flow_t6_S6.1_S4.1 -1 flow_t6_S6.1_S5.0 -1 flow_t6_S6.1_S7.1 -1 flow_t6_S6.1_S8.1 +1 flow_t6_S7.1_S6.1 +1 flow_t6_S8.1_S6.1 = -0
 balance_t6_S7.0: +1 flow_t6_S5.0_S7.0 +1 flow_t6_S6.0_S7.0 +1 flow_t6_S8.1_S7.0 -1 flow_t6_S7.0_right = -0
 balance_t6_S7.1: +1 flow_t6_S3.1_S7.1 +1 flow_t6_S4.1_S7.1 +1 flow_t6_S5.0_S7.1 +1 flow_t6_S6.1_S7.1 -1 flow_t6_S7.1_S3.1 -1 flow_t6_S7.1_S4.1 -1 flow_t6_S7.1_S5.0 -1 flow_t6_S7.1_S6.1 = -0
 balance_t6_S8.0: +1 flow_t6_S5.0_S8.0 -1 flow_t6_S8.0_right = -0
 balance_t6_S8.1: +1 flow_t6_S4.1_S8.1 +1 flow_t6_S5.0_S8.1 +1 flow_t6_S5.1_S8.1 +1 flow_t6_S6.0_S8.1 +1 flow_t6_S6.1_S8.1 -1 flow_t6_S8.1_S4.1 -1 flow_t6_S8.1_S5.0 -1 flow_t6_S8.1_S5.1 -1 flow_t6_S8.1_S6.0 -1 flow_t6_S8.1_S6.1 -1 flow_t6_S8.1_S7.0 = -0
 barrier_t6: +1 flow_t6_left_S1.1 +1 flow_t6_left_S2.1 +1 flow_t6_left_S3.0 -1 covered_t6 = -0
 order_t6: -1 covered_t5 +1 covered_t6 <= -0
 use_t6_S1.0: +1 flow_t6_S2.0_S1.0 +1 flow_t6_S2.1_S1.0 +1 flow_t6_S3.0_S1.0 +1 flow_t6_S3.1_S1.0 +1 flow_t6_S4.0_S1.0 +1 flow_t6_S5.1_S1.0 +1 flow_t6_S6.1_S1.0 -1 on_t6_S1.0 = -0
 use_t6_S1.1: +1 flow_t6_left_S1.1 -1 on_t6_S1.1 = -0
 one_way_t6_S1: -1 covered_t6 +1 on_t6_S1.0 +1 on_t6_S1.1 <= -0
 use_t6_S2.0: +1 flow_t6_S1.0_S2.0 +1 flow_t6_S3.1_S2.0 +1 flow_t6_S4.0_S2.0 +1 flow_t6_S4.1_S2.0 +1 flow_t6_S5.1_S2.0 +1 flow_t6_S6.1_S2.0 -1 on_t6_S2.0 = -0
 use_t6_S2.1: +1 flow_t6_left_S2.1 -1 on_t6_S2.1 = -0
 one_way_t6_S2: -1 covered_t6 +1 on_t6_S2.0 +1 on_t6_S2.1 <= -0
 use_t6_S3.0: +1 flow_t6_left_S3.0 -1 on_t6_S3.0 = -0
 use_t6_S3.1: +1 flow_t6_S1.0_S3.1 +1 flow_t6_S2.0_S3.1 +1 flow_t6_S4.1_S3.1 +1 flow_t6_S6.1_S3.1 +1 flow_t6_S7.1_S3.1 -1 on_t6_S3.1 = -0
 one_way_t6_S3: -1 covered_t6 +1 on_t6_S3.0 +1 on_t6_S3.1 <= -0
 use_t6_S4.0: +1 flow_t6_S1.0_S4.0 +1 flow_t6_S2.0_S4.0 +1 flow_t6_S2.1_S4.0 +1 flow_t6_S5.1_S4.0 -1 on_t6_S4.0 = -0
 use_t6_S4.1: +1 flow_t6_S2.0_S4.1 +1 flow_t6_S3.1_S4.1 +1 flow_t6_S5.0_S4.1 +1 flow_t6_S5.1_S4.1 +1 flow_t6_S6.0_S4.1 +1 flow_t6_S6.1_S4.1 +1 flow_t6_S7.1_S4.1 +1 flow_t6_S8.1_S4.1 -1 on_t6_S4.1 = -0
 one_way_t6_S4: -1 covered_t6 +1 on_t6_S4.0 +1 on_t6_S4.1 <= -0
 use_t6_S5.0: +1 flow_t6_S4.1_S5.0 +1 flow_t6_S6.0_S5.0 +1 flow_t6_S6.1_S5.0 +1 flow_t6_S7.1_S5.0 +1 flow_t6_S8.1_S5.0 -1 on_t6_S5.0 = -0
 use_t6_S5.1: +1 flow_t6_S1.0_S5.1 +1 flow_t6_S2.0_S5.1 +1 flow_t6_S4.0_S5.1 +1 flow_t6_S4.1_S5.1 +1 flow_t6_S8.1_S5.1 -1 on_t6_S5.1 = -0
 one_way_t6_S5: -1 covered_t6 +1 on_t6_S5.0 +1 on_t6_S5.1 <= -0
 use_t6_S6.0: +1 flow_t6_S4.1_S6.0 +1 flow_t6_S5.0_S6.0 +1 flow_t6_S8.1_S6.0 -1 on_t6_S6.0 = -0
 use_t6_S6.1: +1 flow_t6_S1.0_S6.1 +1 flow_t6_S2.0_S6.1 +1 flow_t6_S3.1_S6.1 +1 flow_t6_S4.1_S6.1 +1 flow_t6_S5.0_S6.1 +1 flow_t6_S7.1_S6.1 +1 flow_t6_S8.1_S6.1 -1 on_t6_S6.1 = -0
 one_way_t6_S6: -1 covered_t6 +1 on_t6_S6.0 +1 on_t6_S6.1 <= -0
 use_t6_S7.0: +1 flow_t6_S5.0_S7.0 +1 flow_t6_S6.0_S7.0 +1 flow_t6_S8.1_S7.0 -1 on_t6_S7.0 = -0
 use_t6_S7.1: +1 flow_t6_S3.1_S7.1 +1 flow_t6_S4.1_S7.1 +1 flow_t6_S5.0_S7.1 +1 flow_t6_S6.1_S7.1 -1 on_t6_S7.1 = -0
 one_way_t6_S7: -1 covered_t6 +1 on_t6_S7.0 +1 on_t6_S7.1 <= -0
 use_t6_S8.0: +1 flow_t6_S5.0_S8.0 -1 on_t6_S8.0 = -0
 use_t6_S8.1: +1 flow_t6_S4.1_S8.1 +1 flow_t6_S5.0_S8.1 +1 flow_t6_S5.1_S8.1 +1 flow_t6_S6.0_S8.1 +1 flow_t6_S6.1_S8.1 -1 on_t6_S8.1 = -0
 one_way_t6_S8: -1 covered_t6 +1 on_t6_S8.0 +1 on_t6_S8.1 <= -0
 battery_S1: +1 on_t1_S1.0 +1 on_t1_S1.1 +1 on_t2_S1.0 +1 on_t2_S1.1 +1 on_t3_S1.0 +1 on_t3_S1.1 +1 on_t4_S1.0 +1 on_t4_S1.1 +1 on_t5_S1.0 +1 on_t5_S1.1 +1 on_t6_S1.0 +1 on_t6_S1.1 <= +3
 battery_S2: +1 on_t1_S2.0 +1 on_t1_S2.1 +1 on_t2_S2.0 +1 on_t2_S2.1 +1 on_t3_S2.0 +1 on_t3_S2.1 +1 on_t4_S2.0 +1 on_t4_S2.1 +1 on_t5_S2.0 +1 on_t5_S2.1 +1 on_t6_S2.0 +1 on_t6_S2.1 <= +2
 battery_S3: +1 on_t1_S3.0 +1 on_t1_S3.1 +1 on_t2_S3.0 +1 on_t2_S3.1 +1 on_t3_S3.0 +1 on_t3_S3.1 +1 on_t4_S3.0 +1 on_t4_S3.1 +1 on_t5_S3.0 +1 on_t5_S3.1 +1 on_t6_S3.0 +1 on_t6_S3.1 <= +2
 battery_S4: +1 on_t1_S4.0 +1 on_t1_S4.1 +1 on_t2_S4.0 +1 on_t2_S4.1 +1 on_t3_S4.0 +1 on_t3_S4.1 +1 on_t4_S4.0 +1 on_t4_S4.1 +1 on_t5_S4.0 +1 on_t5_S4.1 +1 on_t6_S4.0 +1 on_t6_S4.1 <= +3
 battery_S5: +1 on_t1_S5.0 +1 on_t1_S5.1 +1 on_t2_S5.0 +1 on_t2_S5.1 +1 on_t3_S5.0 +1 on_t3_S5.1 +1 on_t4_S5.0 +1 on_t4_S5.1 +1 on_t5_S5.0 +1 on_t5_S5.1 +1 on_t6_S5.0 +1 on_t6_S5.1 <= +3
 battery_S6: +1 on_t1_S6.0 +1 on_t1_S6.1 +1 on_t2_S6.0 +1 on_t2_S6.1 +1 on_t3_S6.0 +1 on_t3_S6.1 +1 on_t4_S6.0 +1 on_t4_S6.1 +1 on_t5_S6.0 +1 on_t5_S6.1 +1 on_t6_S6.0 +1 on_t6_S6.1 <= +3
 battery_S7: +1 on_t1_S7.0 +1 on_t1_S7.1 +1 on_t2_S7.0 +1 on_t2_S7.1 +1 on_t3_S7.0 +1 on_t3_S7.1 +1 on_t4_S7.0 +1 on_t4_S7.1 +1 on_t5_S7.0 +1 on_t5_S7.1 +1 on_t6_S7.0 +1 on_t6_S7.1 <= +3
 battery_S8: +1 on_t1_S8.0 +1 on_t1_S8.1 +1 on_t2_S8.0 +1 on_t2_S8.1 +1 on_t3_S8.0 +1 on_t3_S8.1 +1 on_t4_S8.0 +1 on_t4_S8.1 +1 on_t5_S8.0 +1 on_t5_S8.1 +1 on_t6_S8.0 +1 on_t6_S8.1 <= +3
Bounds
 covered_t1 <= 1
 on_t1_S1.0 <= 1
 on_t1_S1.1 <= 1
 on_t1_S2.0 <= 1
 on_t1_S2.1 <= 1
 on_t1_S3.0 <= 1
 on_t1_S3.1 <= 1
 on_t1_S4.0 <= 1
 on_t1_S4.1 <= 1
 on_t1_S5.0 <= 1
 on_t1_S5.1 <= 1
 on_t1_S6.0 <= 1
 on_t1_S6.1 <= 1
 on_t1_S7.0 <= 1
 on_t1_S7.1 <= 1
 on_t1_S8.0 <= 1
 on_t1_S8.1 <= 1
 covered_t2 <= 1
 on_t2_S1.0 <= 1
 on_t2_S1.1 <= 1
 on_t2_S2.0 <= 1
 on_t2_S2.1 <= 1
 on_t2_S3.0 <= 1
 on_t2_S3.1 <= 1
 on_t2_S4.0 <= 1
 on_t2_S4.1 <= 1
 on_t2_S5.0 <= 1
 on_t2_S5.1 <= 1
 on_t2_S6.0 <= 1
 on_t2_S6.1 <= 1
 on_t2_S7.0 <= 1
 on_t2_S7.1 <= 1
 on_t2_S8.0 <= 1
 on_t2_S8.1 <= 1
 covered_t3 <= 1
 on_t3_S1.0 <= 1
 on_t3_S1.1 <= 1
 on_t3_S2.0 <= 1
 on_t3_S2.1 <= 1
 on_t3_S3.0 <= 1
 on_t3_S3.1 <= 1
 on_t3_S4.0 <= 1
 on_t3_S4.1 <= 1
 on_t3_S5.0 <= 1
 on_t3_S5.1 <= 1
 on_t3_S6.0 <= 1
 on_t3_S6.1 <= 1
 on_t3_S7.0 <= 1
 on_t3_S7.1 <= 1
 on_t3_S8.0 <= 1
 on_t3_S8.1 <= 1
 covered_t4 <= 1
 on_t4_S1.0 <= 1
 on_t4_S1.1 <= 1
 on_t4_S2.0 <= 1
 on_t4_S2.1 <= 1
 on_t4_S3.0 <= 1
 on_t4_S3.1 <= 1
 on_t4_S4.0 <= 1
 on_t4_S4.1 <= 1
 on_t4_S5.0 <= 1
 on_t4_S5.1 <= 1
 on_t4_S6.0 <= 1
 on_t4_S6.1 <= 1
 on_t4_S7.0 <= 1
 on_t4_S7.1 <= 1
 on_t4_S8.0 <= 1
 on_t4_S8.1 <= 1
 covered_t5 <= 1
 on_t5_S1.0 <= 1
 on_t5_S1.1 <= 1
 on_t5_S2.0 <= 1
 on_t5_S2.1 <= 1
 on_t5_S3.0 <= 1
 on_t5_S3.1 <= 1
 on_t5_S4.0 <= 1
 on_t5_S4.1 <= 1
 on_t5_S5.0 <= 1
 on_t5_S5.1 <= 1
 on_t5_S6.0 <= 1
 on_t5_S6.1 <= 1
 on_t5_S7.0 <= 1
 on_t5_S7.1 <= 1
 on_t5_S8.0 <= 1
 on_t5_S8.1 <= 1
 covered_t6 <= 1
 on_t6_S1.0 <= 1
 on_t6_S1.1 <= 1
 on_t6_S2.0 <= 1
 on_t6_S2.1 <= 1
 on_t6_S3.0 <= 1
 on_t6_S3.1 <= 1
 on_t6_S4.0 <= 1
 on_t6_S4.1 <= 1
 on_t6_S5.0 <= 1
 on_t6_S5.1 <= 1
 on_t6_S6.0 <= 1
 on_t6_S6.1 <= 1
 on_t6_S7.0 <= 1
 on_t6_S7.1 <= 1
 on_t6_S8.0 <= 1
 on_t6_S8.1 <= 1
Binaries
 covered_t1
 on_t1_S1.0
 on_t1_S1.1
 on_t1_S2.0
 on_t1_S2.1
 on_t1_S3.0
 on_t1_S3.1
 on_t1_S4.0
 on_t1_S4.1
 on_t1_S5.0
 on_t1_S5.1
 on_t1_S6.0
 on_t1_S6.1
 on_t1_S7.0
 on_t1_S7.1
 on_t1_S8.0
 on_t1_S8.1
 covered_t2
 on_t2_S1.0
 on_t2_S1.1
 on_t2_S2.0
 on_t2_S2.1
 on_t2_S3.0
 on_t2_S3.1
 on_t2_S4.0
 on_t2_S4.1
 on_t2_S5.0
 on_t2_S5.1
 on_t2_S6.0
 on_t2_S6.1
 on_t2_S7.0
 on_t2_S7.1
 on_t2_S8.0
 on_t2_S8.1
 covered_t3
 on_t3_S1.0
 on_t3_S1.1
 on_t3_S2.0
 on_t3_S2.1
 on_t3_S3.0
 on_t3_S3.1
 on_t3_S4.0
 on_t3_S4.1
 on_t3_S5.0
 on_t3_S5.1
 on_t3_S6.0
 on_t3_S6.1
 on_t3_S7.0
 on_t3_S7.1
 on_t3_S8.0
 on_t3_S8.1
 covered_t4
 on_t4_S1.0
 on_t4_S1.1
 on_t4_S2.0
 on_t4_S2.1
 on_t4_S3.0
 on_t4_S3.1
 on_t4_S4.0
 on_t4_S4.1
 on_t4_S5.0
 on_t4_S5.1
 on_t4_S6.0
 on_t4_S6.1
 on_t4_S7.0
 on_t4_S7.1
 on_t4_S8.0
 on_t4_S8.1
 covered_t5
 on_t5_S1.0
 on_t5_S1.1
 on_t5_S2.0
 on_t5_S2.1
 on_t5_S3.0
 on_t5_S3.1
 on_t5_S4.0
 on_t5_S4.1
 on_t5_S5.0
 on_t5_S5.1
 on_t5_S6.0
 on_t5_S6.1
 on_t5_S7.0
 on_t5_S7.1
 on_t5_S8.0
 on_t5_S8.1
 covered_t6
 on_t6_S1.0
 on_t6_S1.1
 on_t6_S2.0
 on_t6_S2.1
 on_t6_S3.0
 on_t6_S3.1
 on_t6_S4.0
 on_t6_S4.1
 on_t6_S5.0
 on_t6_S5.1
 on_t6_S6.0
 on_t6_S6.1
 on_t6_S7.0
 on_t6_S7.1
 on_t6_S8.0
 on_t6_S8.1
End
