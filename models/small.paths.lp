\ File written by HiGHS .lp file handler
Maximize
 obj: +1 barrier1_S2.1_S1.0_S5.1_S8.1_S7.0 +1 barrier2_S2.1_S1.0_S6.1_S5.0_S7.0 +1 barrier3_S2.1_S1.0_S6.1_S5.0_S8.0 +1 barrier4_S2.1_S1.0_S6.1_S8.1_S7.0 +1 barrier5_S2.1_S4.0_S5.1_S8.1_S7.0 +1 barrier6_S3.0_S1.0_S5.1_S8.1_S7.0 +1 barrier7_S3.0_S1.0_S6.1_S5.0_S7.0 +1 barrier8_S3.0_S1.0_S6.1_S5.0_S8.0 +1 barrier9_S3.0_S1.0_S6.1_S8.1_S7.0 +1 barrier10_S2.1_S1.0_S3.1_S4.1_S5.0_S7.0 +1 barrier11_S2.1_S1.0_S3.1_S4.1_S5.0_S8.0 +1 barrier12_S2.1_S1.0_S3.1_S4.1_S6.0_S7.0 +1 barrier13_S2.1_S1.0_S3.1_S4.1_S8.1_S7.0 
Subject To
 battery_S1: +1 barrier1_S2.1_S1.0_S5.1_S8.1_S7.0 +1 barrier2_S2.1_S1.0_S6.1_S5.0_S7.0 +1 barrier3_S2.1_S1.0_S6.1_S5.0_S8.0 +1 barrier4_S2.1_S1.0_S6.1_S8.1_S7.0 +1 barrier6_S3.0_S1.0_S5.1_S8.1_S7.0 +1 barrier7_S3.0_S1.0_S6.1_S5.0_S7.0 +1 barrier8_S3.0_S1.0_S6.1_S5.0_S8.0 +1 barrier9_S3.0_S1.0_S6.1_S8.1_S7.0 +1 barrier10_S2.1_S1.0_S3.1_S4.1_S5.0_S7.0 +1 barrier11_S2.1_S1.0_S3.1_S4.1_S5.0_S8.0 +1 barrier12_S2.1_S1.0_S3.1_S4.1_S6.0_S7.0 +1 barrier13_S2.1_S1.0_S3.1_S4.1_S8.1_S7.0 <= +3
 battery_S2: +1 barrier1_S2.1_S1.0_S5.1_S8.1_S7.0 +1 barrier2_S2.1_S1.0_S6.1_S5.0_S7.0 +1 barrier3_S2.1_S1.0_S6.1_S5.0_S8.0 +1 barrier4_S2.1_S1.0_S6.1_S8.1_S7.0 +1 barrier5_S2.1_S4.0_S5.1_S8.1_S7.0 +1 barrier10_S2.1_S1.0_S3.1_S4.1_S5.0_S7.0 +1 barrier11_S2.1_S1.0_S3.1_S4.1_S5.0_S8.0 +1 barrier12_S2.1_S1.0_S3.1_S4.1_S6.0_S7.0 +1 barrier13_S2.1_S1.0_S3.1_S4.1_S8.1_S7.0 <= +2
 battery_S3: +1 barrier6_S3.0_S1.0_S5.1_S8.1_S7.0 +1 barrier7_S3.0_S1.0_S6.1_S5.0_S7.0 +1 barrier8_S3.0_S1.0_S6.1_S5.0_S8.0 +1 barrier9_S3.0_S1.0_S6.1_S8.1_S7.0 +1 barrier10_S2.1_S1.0_S3.1_S4.1_S5.0_S7.0 +1 barrier11_S2.1_S1.0_S3.1_S4.1_S5.0_S8.0 +1 barrier12_S2.1_S1.0_S3.1_S4.1_S6.0_S7.0 +1 barrier13_S2.1_S1.0_S3.1_S4.1_S8.1_S7.0 <= +2
 battery_S4: +1 barrier5_S2.1_S4.0_S5.1_S8.1_S7.0 +1 barrier10_S2.1_S1.0_S3.1_S4.1_S5.0_S7.0 +1 barrier11_S2.1_S1.0_S3.1_S4.1_S5.0_S8.0 +1 barrier12_S2.1_S1.0_S3.1_S4.1_S6.0_S7.0 +1 barrier13_S2.1_S1.0_S3.1_S4.1_S8.1_S7.0 <= +3
 battery_S5: +1 barrier1_S2.1_S1.0_S5.1_S8.1_S7.0 +1 barrier2_S2.1_S1.0_S6.1_S5.0_S7.0 +1 barrier3_S2.1_S1.0_S6.1_S5.0_S8.0 +1 barrier5_S2.1_S4.0_S5.1_S8.1_S7.0 +1 barrier6_S3.0_S1.0_S5.1_S8.1_S7.0 +1 barrier7_S3.0_S1.0_S6.1_S5.0_S7.0 +1 barrier8_S3.0_S1.0_S6.1_S5.0_S8.0 +1 barrier10_S2.1_S1.0_S3.1_S4.1_S5.0_S7.0 +1 barrier11_S2.1_S1.0_S3.1_S4.1_S5.0_S8.0 <= +3
 battery_S6: +1 barrier2_S2.1_S1.0_S6.1_S5.0_S7.0 +1 barrier3_S2.1_S1.0_S6.1_S5.0_S8.0 +1 barrier4_S2.1_S1.0_S6.1_S8.1_S7.0 +1 barrier7_S3.0_S1.0_S6.1_S5.0_S7.0 +1 barrier8_S3.0_S1.0_S6.1_S5.0_S8.0 +1 barrier9_S3.0_S1.0_S6.1_S8.1_S7.0 +1 barrier12_S2.1_S1.0_S3.1_S4.1_S6.0_S7.0 <= +3
 battery_S7: +1 barrier1_S2.1_S1.0_S5.1_S8.1_S7.0 +1 barrier2_S2.1_S1.0_S6.1_S5.0_S7.0 +1 barrier4_S2.1_S1.0_S6.1_S8.1_S7.0 +1 barrier5_S2.1_S4.0_S5.1_S8.1_S7.0 +1 barrier6_S3.0_S1.0_S5.1_S8.1_S7.0 +1 barrier7_S3.0_S1.0_S6.1_S5.0_S7.0 +1 barrier9_S3.0_S1.0_S6.1_S8.1_S7.0 +1 barrier10_S2.1_S1.0_S3.1_S4.1_S5.0_S7.0 +1 barrier12_S2.1_S1.0_S3.1_S4.1_S6.0_S7.0 +1 barrier13_S2.1_S1.0_S3.1_S4.1_S8.1_S7.0 <= +3
 battery_S8: +1 barrier1_S2.1_S1.0_S5.1_S8.1_S7.0 +1 barrier3_S2.1_S1.0_S6.1_S5.0_S8.0 +1 barrier4_S2.1_S1.0_S6.1_S8.1_S7.0 +1 barrier5_S2.1_S4.0_S5.1_S8.1_S7.0 +1 barrier6_S3.0_S1.0_S5.1_S8.1_S7.0 +1 barrier8_S3.0_S1.0_S6.1_S5.0_S8.0 +1 barrier9_S3.0_S1.0_S6.1_S8.1_S7.0 +1 barrier11_S2.1_S1.0_S3.1_S4.1_S5.0_S8.0 +1 barrier13_S2.1_S1.0_S3.1_S4.1_S8.1_S7.0 <= +3
Generals
 barrier1_S2.1_S1.0_S5.1_S8.1_S7.0
 barrier2_S2.1_S1.0_S6.1_S5.0_S7.0
 barrier3_S2.1_S1.0_S6.1_S5.0_S8.0
 barrier4_S2.1_S1.0_S6.1_S8.1_S7.0
 barrier5_S2.1_S4.0_S5.1_S8.1_S7.0
 barrier6_S3.0_S1.0_S5.1_S8.1_S7.0
 barrier7_S3.0_S1.0_S6.1_S5.0_S7.0
 barrier8_S3.0_S1.0_S6.1_S5.0_S8.0
 barrier9_S3.0_S1.0_S6.1_S8.1_S7.0
 barrier10_S2.1_S1.0_S3.1_S4.1_S5.0_S7.0
 barrier11_S2.1_S1.0_S3.1_S4.1_S5.0_S8.0
 barrier12_S2.1_S1.0_S3.1_S4.1_S6.0_S7.0
 barrier13_S2.1_S1.0_S3.1_S4.1_S8.1_S7.0
End
