\ File written by HiGHS .lp file handler
Maximize
 obj: +1 flow_left_S1.1 +1 flow_left_S2.1 +1 flow_left_S3.0 
Subject To
 balance_S1.0: -1 flow_S1.0_S2.0 -1 flow_S1.0_S3.1 -1 flow_S1.0_S4.0 -1 flow_S1.0_S5.1 -1 flow_S1.0_S6.1 +1 flow_S2.0_S1.0 +1 flow_S2.1_S1.0 +1 flow_S3.0_S1.0 +1 flow_S3.1_S1.0 +1 flow_S4.0_S1.0 +1 flow_S5.1_S1.0 +1 flow_S6.1_S1.0 = -0
 balance_S1.1: +1 flow_left_S1.1 = -0
 balance_S2.0: +1 flow_S1.0_S2.0 -1 flow_S2.0_S1.0 -1 flow_S2.0_S3.1 -1 flow_S2.0_S4.0 -1 flow_S2.0_S4.1 -1 flow_S2.0_S5.1 -1 flow_S2.0_S6.1 +1 flow_S3.1_S2.0 +1 flow_S4.0_S2.0 +1 flow_S4.1_S2.0 +1 flow_S5.1_S2.0 +1 flow_S6.1_S2.0 = -0
 balance_S2.1: +1 flow_left_S2.1 -1 flow_S2.1_S1.0 -1 flow_S2.1_S4.0 = -0
 balance_S3.0: +1 flow_left_S3.0 -1 flow_S3.0_S1.0 = -0
 balance_S3.1: +1 flow_S1.0_S3.1 +1 flow_S2.0_S3.1 -1 flow_S3.1_S1.0 -1 flow_S3.1_S2.0 -1 flow_S3.1_S4.1 -1 flow_S3.1_S6.1 -1 flow_S3.1_S7.1 +1 flow_S4.1_S3.1 +1 flow_S6.1_S3.1 +1 flow_S7.1_S3.1 = -0
 balance_S4.0: +1 flow_S1.0_S4.0 +1 flow_S2.0_S4.0 +1 flow_S2.1_S4.0 -1 flow_S4.0_S1.0 -1 flow_S4.0_S2.0 -1 flow_S4.0_S5.1 +1 flow_S5.1_S4.0 = -0
 balance_S4.1: +1 flow_S2.0_S4.1 +1 flow_S3.1_S4.1 -1 flow_S4.1_S2.0 -1 flow_S4.1_S3.1 -1 flow_S4.1_S5.0 -1 flow_S4.1_S5.1 -1 flow_S4.1_S6.0 -1 flow_S4.1_S6.1 -1 flow_S4.1_S7.1 -1 flow_S4.1_S8.1 +1 flow_S5.0_S4.1 +1 flow_S5.1_S4.1 +1 flow_S6.0_S4.1 +1 flow_S6.1_S4.1 +1 flow_S7.1_S4.1 +1 flow_S8.1_S4.1 = -0
 balance_S5.0: +1 flow_S4.1_S5.0 -1 flow_S5.0_S4.1 -1 flow_S5.0_S6.0 -1 flow_S5.0_S6.1 -1 flow_S5.0_S7.0 -1 flow_S5.0_S7.1 -1 flow_S5.0_S8.0 -1 flow_S5.0_S8.1 +1 flow_S6.0_S5.0 +1 flow_S6.1_S5.0 +1 flow_S7.1_S5.0 +1 flow_S8.1_S5.0 = -0
 balance_S5.1: +1 flow_S1.0_S5.1 +1 flow_S2.0_S5.1 +1 flow_S4.0_S5.1 +1 flow_S4.1_S5.1 -1 flow_S5.1_S1.0 -1 flow_S5.1_S2.0 -1 flow_S5.1_S4.0 -1 flow_S5.1_S4.1 -1 flow_S5.1_S8.1 +1 flow_S8.1_S5.1 = -0
 balance_S6.0: +1 flow_S4.1_S6.0 +1 flow_S5.0_S6.0 -1 flow_S6.0_S4.1 -1 flow_S6.0_S5.0 -1 flow_S6.0_S7.0 -1 flow_S6.0_S8.1 +1 flow_S8.1_S6.0 = -0
 balance_S6.1: +1 flow_S1.0_S6.1 +1 flow_S2.0_S6.1 +1 flow_S3.1_S6.1 +1 flow_S4.1_S6.1 +1 flow_S5.0_S6.1 -1 flow_S6.1_S1.0 -1 flow_S6.1_S2.0 -1 flow_S6.1_S3.1 -1 flow_S6.1_S4.1 -1 flow_S6.1_S5.0 -1 flow_S6.1_S7.1 -1 flow_S6.1_S8.1 +1 flow_S7.1_S6.1 +1 flow_S8.1_S6.1 = -0
 balance_S7.0: +1 flow_S5.0_S7.0 +1 flow_S6.0_S7.0 +1 flow_S8.1_S7.0 -1 flow_S7.0_right = -0
 balance_S7.1: +1 flow_S3.1_S7.1 +1 flow_S4.1_S7.1 +1 flow_S5.0_S7.1 +1 flow_S6.1_S7.1 -1 flow_S7.1_S3.1 -1 flow_S7.1_S4.1 -1 flow_S7.1_S5.0 -1 flow_S7.1_S6.1 = -0
 balance_S8.0: +1 flow_S5.0_S8.0 -1 flow_S8.0_right = -0
 balance_S8.1: +1 flow_S4.1_S8.1 +1 flow_S5.0_S8.1 +1 flow_S5.1_S8.1 +1 flow_S6.0_S8.1 +1 flow_S6.1_S8.1 -1 flow_S8.1_S4.1 -1 flow_S8.1_S5.0 -1 flow_S8.1_S5.1 -1 flow_S8.1_S6.0 -1 flow_S8.1_S6.1 -1 flow_S8.1_S7.0 = -0
 battery_S1: +1 flow_left_S1.1 +1 flow_S2.0_S1.0 +1 flow_S2.1_S1.0 +1 flow_S3.0_S1.0 +1 flow_S3.1_S1.0 +1 flow_S4.0_S1.0 +1 flow_S5.1_S1.0 +1 flow_S6.1_S1.0 <= +3
 battery_S2: +1 flow_left_S2.1 +1 flow_S1.0_S2.0 +1 flow_S3.1_S2.0 +1 flow_S4.0_S2.0 +1 flow_S4.1_S2.0 +1 flow_S5.1_S2.0 +1 flow_S6.1_S2.0 <= +2
 battery_S3: +1 flow_left_S3.0 +1 flow_S1.0_S3.1 +1 flow_S2.0_S3.1 +1 flow_S4.1_S3.1 +1 flow_S6.1_S3.1 +1 flow_S7.1_S3.1 <= +2
 battery_S4: +1 flow_S1.0_S4.0 +1 flow_S2.0_S4.0 +1 flow_S2.0_S4.1 +1 flow_S2.1_S4.0 +1 flow_S3.1_S4.1 +1 flow_S5.0_S4.1 +1 flow_S5.1_S4.0 +1 flow_S5.1_S4.1 +1 flow_S6.0_S4.1 +1 flow_S6.1_S4.1 +1 flow_S7.1_S4.1 +1 flow_S8.1_S4.1 <= +3
 battery_S5: +1 flow_S1.0_S5.1 +1 flow_S2.0_S5.1 +1 flow_S4.0_S5.1 +1 flow_S4.1_S5.0 +1 flow_S4.1_S5.1 +1 flow_S6.0_S5.0 +1 flow_S6.1_S5.0 +1 flow_S7.1_S5.0 +1 flow_S8.1_S5.0 +1 flow_S8.1_S5.1 <= +3
 battery_S6: +1 flow_S1.0_S6.1 +1 flow_S2.0_S6.1 +1 flow_S3.1_S6.1 +1 flow_S4.1_S6.0 +1 flow_S4.1_S6.1 +1 flow_S5.0_S6.0 +1 flow_S5.0_S6.1 +1 flow_S7.1_S6.1 +1 flow_S8.1_S6.0 +1 flow_S8.1_S6.1 <= +3
 battery_S7: +1 flow_S3.1_S7.1 +1 flow_S4.1_S7.1 +1 flow_S5.0_S7.0 +1 flow_S5.0_S7.1 +1 flow_S6.0_S7.0 +1 flow_S6.1_S7.1 +1 flow_S8.1_S7.0 <= +3
 battery_S8: +1 flow_S4.1_S8.1 +1 flow_S5.0_S8.0 +1 flow_S5.0_S8.1 +1 flow_S5.1_S8.1 +1 flow_S6.0_S8.1 +1 flow_S6.1_S8.1 <= +3
Generals
 flow_left_S1.1
 flow_left_S2.1
 flow_left_S3.0
 flow_S1.0_S2.0
 flow_S1.0_S3.1
 flow_S1.0_S4.0
 flow_S1.0_S5.1
 flow_S1.0_S6.1
 flow_S2.0_S1.0
 flow_S2.0_S3.1
 flow_S2.0_S4.0
 flow_S2.0_S4.1
 flow_S2.0_S5.1
 flow_S2.0_S6.1
 flow_S2.1_S1.0
 flow_S2.1_S4.0
 flow_S3.0_S1.0
 flow_S3.1_S1.0
 flow_S3.1_S2.0
 flow_S3.1_S4.1
 flow_S3.1_S6.1
 flow_S3.1_S7.1
 flow_S4.0_S1.0
 flow_S4.0_S2.0
 flow_S4.0_S5.1
 flow_S4.1_S2.0
 flow_S4.1_S3.1
 flow_S4.1_S5.0
 flow_S4.1_S5.1
 flow_S4.1_S6.0
 flow_S4.1_S6.1
 flow_S4.1_S7.1
 flow_S4.1_S8.1
 flow_S5.0_S4.1
 flow_S5.0_S6.0
 flow_S5.0_S6.1
 flow_S5.0_S7.0
 flow_S5.0_S7.1
 flow_S5.0_S8.0
 flow_S5.0_S8.1
 flow_S5.1_S1.0
 flow_S5.1_S2.0
 flow_S5.1_S4.0
 flow_S5.1_S4.1
 flow_S5.1_S8.1
 flow_S6.0_S4.1
 flow_S6.0_S5.0
 flow_S6.0_S7.0
 flow_S6.0_S8.1
 flow_S6.1_S1.0
 flow_S6.1_S2.0
 flow_S6.1_S3.1
 flow_S6.1_S4.1
 flow_S6.1_S5.0
 flow_S6.1_S7.1
 flow_S6.1_S8.1
 flow_S7.1_S3.1
 flow_S7.1_S4.1
 flow_S7.1_S5.0
 flow_S7.1_S6.1
 flow_S8.1_S4.1
 flow_S8.1_S5.0
 flow_S8.1_S5.1
 flow_S8.1_S6.0
 flow_S8.1_S6.1
 flow_S8.1_S7.0
 flow_S7.0_right
 flow_S8.0_right
End
