\ File written by HiGHS .lp file handler
max
 obj: +1 barrier1_S6.0_S4.0_S2.1_S5.0 +1 barrier2_S6.0_S1.1_S8.1_S5.0 +1 barrier3_S6.0_S1.1_S8.1_S2.2 +1 barrier4_S4.1_S1.1_S8.1_S5.0 +1 barrier5_S4.1_S1.1_S8.1_S2.2 +1 barrier6_S4.1_S8.2_S2.1_S5.0 +1 barrier7_S4.1_S3.2_S2.1_S5.0 +1 barrier8_S1.2_S4.0_S2.1_S5.0 +1 barrier9_S1.2_S8.0_S3.0_S5.0 +1 barrier10_S1.2_S8.0_S3.0_S2.2 +1 barrier11_S1.2_S8.0_S2.1_S5.0 +1 barrier12_S7.0_S4.0_S2.1_S5.0 +1 barrier13_S7.0_S1.1_S8.1_S5.0 +1 barrier14_S7.0_S1.1_S8.1_S2.2 +1 barrier15_S7.0_S8.0_S3.0_S5.0 +1 barrier16_S7.0_S8.0_S3.0_S2.2 +1 barrier17_S7.0_S8.0_S2.1_S5.0
 +1 barrier18_S7.0_S3.2_S2.1_S5.0 +1 barrier19_S7.0_S5.2_S10.0_S2.2 +1 barrier20_S6.0_S4.0_S8.0_S3.0_S5.0 +1 barrier21_S6.0_S4.0_S8.0_S3.0_S2.2 +1 barrier22_S6.0_S4.0_S2.1_S9.0_S10.1 +1 barrier23_S6.0_S1.1_S8.1_S9.0_S10.1 +1 barrier24_S6.0_S1.1_S3.2_S2.1_S5.0 +1 barrier25_S6.0_S1.1_S5.2_S10.0_S2.2 +1 barrier26_S4.1_S1.1_S8.1_S9.0_S10.1 +1 barrier27_S4.1_S8.2_S2.1_S9.0_S10.1 +1 barrier28_S4.1_S3.2_S2.1_S9.0_S10.1 +1 barrier29_S1.2_S4.0_S2.1_S9.0_S10.1 +1 barrier30_S1.2_S8.0_S3.0_S9.0_S10.1 +1 barrier31_S1.2_S8.0_S2.1_S9.0_S10.1 +1
 barrier32_S7.0_S4.0_S2.1_S9.0_S10.1 +1 barrier33_S7.0_S1.1_S8.1_S9.0_S10.1 +1 barrier34_S7.0_S8.0_S3.0_S9.0_S10.1 +1 barrier35_S7.0_S8.0_S2.1_S9.0_S10.1 +1 barrier36_S7.0_S3.2_S2.1_S9.0_S10.1 +1 barrier37_S7.0_S5.2_S3.0_S9.0_S10.1 +1 barrier38_S6.0_S4.0_S8.0_S3.0_S9.0_S10.1 +1 barrier39_S6.0_S4.0_S5.2_S3.0_S9.0_S10.1 +1 barrier40_S6.0_S1.1_S3.2_S2.1_S9.0_S10.1 +1 barrier41_S6.0_S1.1_S5.2_S3.0_S9.0_S10.1 +1 barrier42_S4.1_S1.1_S5.2_S3.0_S9.0_S10.1 +1 barrier43_S4.1_S8.2_S5.2_S3.0_S9.0_S10.1 
st
 battery_S6: +1 barrier1_S6.0_S4.0_S2.1_S5.0 +1 barrier2_S6.0_S1.1_S8.1_S5.0 +1 barrier3_S6.0_S1.1_S8.1_S2.2 +1 barrier20_S6.0_S4.0_S8.0_S3.0_S5.0 +1 barrier21_S6.0_S4.0_S8.0_S3.0_S2.2 +1 barrier22_S6.0_S4.0_S2.1_S9.0_S10.1 +1 barrier23_S6.0_S1.1_S8.1_S9.0_S10.1 +1 barrier24_S6.0_S1.1_S3.2_S2.1_S5.0 +1 barrier25_S6.0_S1.1_S5.2_S10.0_S2.2 +1 barrier38_S6.0_S4.0_S8.0_S3.0_S9.0_S10.1 +1 barrier39_S6.0_S4.0_S5.2_S3.0_S9.0_S10.1 +1 barrier40_S6.0_S1.1_S3.2_S2.1_S9.0_S10.1 +1 barrier41_S6.0_S1.1_S5.2_S3.0_S9.0_S10.1 <= +1
 battery_S4: +1 barrier1_S6.0_S4.0_S2.1_S5.0 +1 barrier4_S4.1_S1.1_S8.1_S5.0 +1 barrier5_S4.1_S1.1_S8.1_S2.2 +1 barrier6_S4.1_S8.2_S2.1_S5.0 +1 barrier7_S4.1_S3.2_S2.1_S5.0 +1 barrier8_S1.2_S4.0_S2.1_S5.0 +1 barrier12_S7.0_S4.0_S2.1_S5.0 +1 barrier20_S6.0_S4.0_S8.0_S3.0_S5.0 +1 barrier21_S6.0_S4.0_S8.0_S3.0_S2.2 +1 barrier22_S6.0_S4.0_S2.1_S9.0_S10.1 +1 barrier26_S4.1_S1.1_S8.1_S9.0_S10.1 +1 barrier27_S4.1_S8.2_S2.1_S9.0_S10.1 +1 barrier28_S4.1_S3.2_S2.1_S9.0_S10.1 +1 barrier29_S1.2_S4.0_S2.1_S9.0_S10.1 +1 barrier32_S7.0_S4.0_S2.1_S9.0_S10.1 +1
 barrier38_S6.0_S4.0_S8.0_S3.0_S9.0_S10.1 +1 barrier39_S6.0_S4.0_S5.2_S3.0_S9.0_S10.1 +1 barrier42_S4.1_S1.1_S5.2_S3.0_S9.0_S10.1 +1 barrier43_S4.1_S8.2_S5.2_S3.0_S9.0_S10.1 <= +1
 battery_S1: +1 barrier2_S6.0_S1.1_S8.1_S5.0 +1 barrier3_S6.0_S1.1_S8.1_S2.2 +1 barrier4_S4.1_S1.1_S8.1_S5.0 +1 barrier5_S4.1_S1.1_S8.1_S2.2 +1 barrier8_S1.2_S4.0_S2.1_S5.0 +1 barrier9_S1.2_S8.0_S3.0_S5.0 +1 barrier10_S1.2_S8.0_S3.0_S2.2 +1 barrier11_S1.2_S8.0_S2.1_S5.0 +1 barrier13_S7.0_S1.1_S8.1_S5.0 +1 barrier14_S7.0_S1.1_S8.1_S2.2 +1 barrier23_S6.0_S1.1_S8.1_S9.0_S10.1 +1 barrier24_S6.0_S1.1_S3.2_S2.1_S5.0 +1 barrier25_S6.0_S1.1_S5.2_S10.0_S2.2 +1 barrier26_S4.1_S1.1_S8.1_S9.0_S10.1 +1 barrier29_S1.2_S4.0_S2.1_S9.0_S10.1 +1
 barrier30_S1.2_S8.0_S3.0_S9.0_S10.1 +1 barrier31_S1.2_S8.0_S2.1_S9.0_S10.1 +1 barrier33_S7.0_S1.1_S8.1_S9.0_S10.1 +1 barrier40_S6.0_S1.1_S3.2_S2.1_S9.0_S10.1 +1 barrier41_S6.0_S1.1_S5.2_S3.0_S9.0_S10.1 +1 barrier42_S4.1_S1.1_S5.2_S3.0_S9.0_S10.1 <= +3
 battery_S7: +1 barrier12_S7.0_S4.0_S2.1_S5.0 +1 barrier13_S7.0_S1.1_S8.1_S5.0 +1 barrier14_S7.0_S1.1_S8.1_S2.2 +1 barrier15_S7.0_S8.0_S3.0_S5.0 +1 barrier16_S7.0_S8.0_S3.0_S2.2 +1 barrier17_S7.0_S8.0_S2.1_S5.0 +1 barrier18_S7.0_S3.2_S2.1_S5.0 +1 barrier19_S7.0_S5.2_S10.0_S2.2 +1 barrier32_S7.0_S4.0_S2.1_S9.0_S10.1 +1 barrier33_S7.0_S1.1_S8.1_S9.0_S10.1 +1 barrier34_S7.0_S8.0_S3.0_S9.0_S10.1 +1 barrier35_S7.0_S8.0_S2.1_S9.0_S10.1 +1 barrier36_S7.0_S3.2_S2.1_S9.0_S10.1 +1 barrier37_S7.0_S5.2_S3.0_S9.0_S10.1 <= +1
 battery_S8: +1 barrier2_S6.0_S1.1_S8.1_S5.0 +1 barrier3_S6.0_S1.1_S8.1_S2.2 +1 barrier4_S4.1_S1.1_S8.1_S5.0 +1 barrier5_S4.1_S1.1_S8.1_S2.2 +1 barrier6_S4.1_S8.2_S2.1_S5.0 +1 barrier9_S1.2_S8.0_S3.0_S5.0 +1 barrier10_S1.2_S8.0_S3.0_S2.2 +1 barrier11_S1.2_S8.0_S2.1_S5.0 +1 barrier13_S7.0_S1.1_S8.1_S5.0 +1 barrier14_S7.0_S1.1_S8.1_S2.2 +1 barrier15_S7.0_S8.0_S3.0_S5.0 +1 barrier16_S7.0_S8.0_S3.0_S2.2 +1 barrier17_S7.0_S8.0_S2.1_S5.0 +1 barrier20_S6.0_S4.0_S8.0_S3.0_S5.0 +1 barrier21_S6.0_S4.0_S8.0_S3.0_S2.2 +1 barrier23_S6.0_S1.1_S8.1_S9.0_S10.1 +1
 barrier26_S4.1_S1.1_S8.1_S9.0_S10.1 +1 barrier27_S4.1_S8.2_S2.1_S9.0_S10.1 +1 barrier30_S1.2_S8.0_S3.0_S9.0_S10.1 +1 barrier31_S1.2_S8.0_S2.1_S9.0_S10.1 +1 barrier33_S7.0_S1.1_S8.1_S9.0_S10.1 +1 barrier34_S7.0_S8.0_S3.0_S9.0_S10.1 +1 barrier35_S7.0_S8.0_S2.1_S9.0_S10.1 +1 barrier38_S6.0_S4.0_S8.0_S3.0_S9.0_S10.1 +1 barrier43_S4.1_S8.2_S5.2_S3.0_S9.0_S10.1 <= +2
 battery_S3: +1 barrier7_S4.1_S3.2_S2.1_S5.0 +1 barrier9_S1.2_S8.0_S3.0_S5.0 +1 barrier10_S1.2_S8.0_S3.0_S2.2 +1 barrier15_S7.0_S8.0_S3.0_S5.0 +1 barrier16_S7.0_S8.0_S3.0_S2.2 +1 barrier18_S7.0_S3.2_S2.1_S5.0 +1 barrier20_S6.0_S4.0_S8.0_S3.0_S5.0 +1 barrier21_S6.0_S4.0_S8.0_S3.0_S2.2 +1 barrier24_S6.0_S1.1_S3.2_S2.1_S5.0 +1 barrier28_S4.1_S3.2_S2.1_S9.0_S10.1 +1 barrier30_S1.2_S8.0_S3.0_S9.0_S10.1 +1 barrier34_S7.0_S8.0_S3.0_S9.0_S10.1 +1 barrier36_S7.0_S3.2_S2.1_S9.0_S10.1 +1 barrier37_S7.0_S5.2_S3.0_S9.0_S10.1 +1
 barrier38_S6.0_S4.0_S8.0_S3.0_S9.0_S10.1 +1 barrier39_S6.0_S4.0_S5.2_S3.0_S9.0_S10.1 +1 barrier40_S6.0_S1.1_S3.2_S2.1_S9.0_S10.1 +1 barrier41_S6.0_S1.1_S5.2_S3.0_S9.0_S10.1 +1 barrier42_S4.1_S1.1_S5.2_S3.0_S9.0_S10.1 +1 barrier43_S4.1_S8.2_S5.2_S3.0_S9.0_S10.1 <= +2
 battery_S5: +1 barrier1_S6.0_S4.0_S2.1_S5.0 +1 barrier2_S6.0_S1.1_S8.1_S5.0 +1 barrier4_S4.1_S1.1_S8.1_S5.0 +1 barrier6_S4.1_S8.2_S2.1_S5.0 +1 barrier7_S4.1_S3.2_S2.1_S5.0 +1 barrier8_S1.2_S4.0_S2.1_S5.0 +1 barrier9_S1.2_S8.0_S3.0_S5.0 +1 barrier11_S1.2_S8.0_S2.1_S5.0 +1 barrier12_S7.0_S4.0_S2.1_S5.0 +1 barrier13_S7.0_S1.1_S8.1_S5.0 +1 barrier15_S7.0_S8.0_S3.0_S5.0 +1 barrier17_S7.0_S8.0_S2.1_S5.0 +1 barrier18_S7.0_S3.2_S2.1_S5.0 +1 barrier19_S7.0_S5.2_S10.0_S2.2 +1 barrier20_S6.0_S4.0_S8.0_S3.0_S5.0 +1 barrier24_S6.0_S1.1_S3.2_S2.1_S5.0 +1
 barrier25_S6.0_S1.1_S5.2_S10.0_S2.2 +1 barrier37_S7.0_S5.2_S3.0_S9.0_S10.1 +1 barrier39_S6.0_S4.0_S5.2_S3.0_S9.0_S10.1 +1 barrier41_S6.0_S1.1_S5.2_S3.0_S9.0_S10.1 +1 barrier42_S4.1_S1.1_S5.2_S3.0_S9.0_S10.1 +1 barrier43_S4.1_S8.2_S5.2_S3.0_S9.0_S10.1 <= +3
 battery_S2: +1 barrier1_S6.0_S4.0_S2.1_S5.0 +1 barrier3_S6.0_S1.1_S8.1_S2.2 +1 barrier5_S4.1_S1.1_S8.1_S2.2 +1 barrier6_S4.1_S8.2_S2.1_S5.0 +1 barrier7_S4.1_S3.2_S2.1_S5.0 +1 barrier8_S1.2_S4.0_S2.1_S5.0 +1 barrier10_S1.2_S8.0_S3.0_S2.2 +1 barrier11_S1.2_S8.0_S2.1_S5.0 +1 barrier12_S7.0_S4.0_S2.1_S5.0 +1 barrier14_S7.0_S1.1_S8.1_S2.2 +1 barrier16_S7.0_S8.0_S3.0_S2.2 +1 barrier17_S7.0_S8.0_S2.1_S5.0 +1 barrier18_S7.0_S3.2_S2.1_S5.0 +1 barrier19_S7.0_S5.2_S10.0_S2.2 +1 barrier21_S6.0_S4.0_S8.0_S3.0_S2.2 +1 barrier22_S6.0_S4.0_S2.1_S9.0_S10.1 +1
 barrier24_S6.0_S1.1_S3.2_S2.1_S5.0 +1 barrier25_S6.0_S1.1_S5.2_S10.0_S2.2 +1 barrier27_S4.1_S8.2_S2.1_S9.0_S10.1 +1 barrier28_S4.1_S3.2_S2.1_S9.0_S10.1 +1 barrier29_S1.2_S4.0_S2.1_S9.0_S10.1 +1 barrier31_S1.2_S8.0_S2.1_S9.0_S10.1 +1 barrier32_S7.0_S4.0_S2.1_S9.0_S10.1 +1 barrier35_S7.0_S8.0_S2.1_S9.0_S10.1 +1 barrier36_S7.0_S3.2_S2.1_S9.0_S10.1 +1 barrier40_S6.0_S1.1_S3.2_S2.1_S9.0_S10.1 <= +3
 battery_S10: +1 barrier19_S7.0_S5.2_S10.0_S2.2 +1 barrier22_S6.0_S4.0_S2.1_S9.0_S10.1 +1 barrier23_S6.0_S1.1_S8.1_S9.0_S10.1 +1 barrier25_S6.0_S1.1_S5.2_S10.0_S2.2 +1 barrier26_S4.1_S1.1_S8.1_S9.0_S10.1 +1 barrier27_S4.1_S8.2_S2.1_S9.0_S10.1 +1 barrier28_S4.1_S3.2_S2.1_S9.0_S10.1 +1 barrier29_S1.2_S4.0_S2.1_S9.0_S10.1 +1 barrier30_S1.2_S8.0_S3.0_S9.0_S10.1 +1 barrier31_S1.2_S8.0_S2.1_S9.0_S10.1 +1 barrier32_S7.0_S4.0_S2.1_S9.0_S10.1 +1 barrier33_S7.0_S1.1_S8.1_S9.0_S10.1 +1 barrier34_S7.0_S8.0_S3.0_S9.0_S10.1 +1 barrier35_S7.0_S8.0_S2.1_S9.0_S10.1 +1
 barrier36_S7.0_S3.2_S2.1_S9.0_S10.1 +1 barrier37_S7.0_S5.2_S3.0_S9.0_S10.1 +1 barrier38_S6.0_S4.0_S8.0_S3.0_S9.0_S10.1 +1 barrier39_S6.0_S4.0_S5.2_S3.0_S9.0_S10.1 +1 barrier40_S6.0_S1.1_S3.2_S2.1_S9.0_S10.1 +1 barrier41_S6.0_S1.1_S5.2_S3.0_S9.0_S10.1 +1 barrier42_S4.1_S1.1_S5.2_S3.0_S9.0_S10.1 +1 barrier43_S4.1_S8.2_S5.2_S3.0_S9.0_S10.1 <= +2
 battery_S9: +1 barrier22_S6.0_S4.0_S2.1_S9.0_S10.1 +1 barrier23_S6.0_S1.1_S8.1_S9.0_S10.1 +1 barrier26_S4.1_S1.1_S8.1_S9.0_S10.1 +1 barrier27_S4.1_S8.2_S2.1_S9.0_S10.1 +1 barrier28_S4.1_S3.2_S2.1_S9.0_S10.1 +1 barrier29_S1.2_S4.0_S2.1_S9.0_S10.1 +1 barrier30_S1.2_S8.0_S3.0_S9.0_S10.1 +1 barrier31_S1.2_S8.0_S2.1_S9.0_S10.1 +1 barrier32_S7.0_S4.0_S2.1_S9.0_S10.1 +1 barrier33_S7.0_S1.1_S8.1_S9.0_S10.1 +1 barrier34_S7.0_S8.0_S3.0_S9.0_S10.1 +1 barrier35_S7.0_S8.0_S2.1_S9.0_S10.1 +1 barrier36_S7.0_S3.2_S2.1_S9.0_S10.1 +1 barrier37_S7.0_S5.2_S3.0_S9.0_S10.1
 +1 barrier38_S6.0_S4.0_S8.0_S3.0_S9.0_S10.1 +1 barrier39_S6.0_S4.0_S5.2_S3.0_S9.0_S10.1 +1 barrier40_S6.0_S1.1_S3.2_S2.1_S9.0_S10.1 +1 barrier41_S6.0_S1.1_S5.2_S3.0_S9.0_S10.1 +1 barrier42_S4.1_S1.1_S5.2_S3.0_S9.0_S10.1 +1 barrier43_S4.1_S8.2_S5.2_S3.0_S9.0_S10.1 <= +2
bounds
bin
gen
 barrier1_S6.0_S4.0_S2.1_S5.0
 barrier2_S6.0_S1.1_S8.1_S5.0
 barrier3_S6.0_S1.1_S8.1_S2.2
 barrier4_S4.1_S1.1_S8.1_S5.0
 barrier5_S4.1_S1.1_S8.1_S2.2
 barrier6_S4.1_S8.2_S2.1_S5.0
 barrier7_S4.1_S3.2_S2.1_S5.0
 barrier8_S1.2_S4.0_S2.1_S5.0
 barrier9_S1.2_S8.0_S3.0_S5.0
 barrier10_S1.2_S8.0_S3.0_S2.2
 barrier11_S1.2_S8.0_S2.1_S5.0
 barrier12_S7.0_S4.0_S2.1_S5.0
 barrier13_S7.0_S1.1_S8.1_S5.0
 barrier14_S7.0_S1.1_S8.1_S2.2
 barrier15_S7.0_S8.0_S3.0_S5.0
 barrier16_S7.0_S8.0_S3.0_S2.2
 barrier17_S7.0_S8.0_S2.1_S5.0
 barrier18_S7.0_S3.2_S2.1_S5.0
 barrier19_S7.0_S5.2_S10.0_S2.2
 barrier20_S6.0_S4.0_S8.0_S3.0_S5.0
 barrier21_S6.0_S4.0_S8.0_S3.0_S2.2
 barrier22_S6.0_S4.0_S2.1_S9.0_S10.1
 barrier23_S6.0_S1.1_S8.1_S9.0_S10.1
 barrier24_S6.0_S1.1_S3.2_S2.1_S5.0
 barrier25_S6.0_S1.1_S5.2_S10.0_S2.2
 barrier26_S4.1_S1.1_S8.1_S9.0_S10.1
 barrier27_S4.1_S8.2_S2.1_S9.0_S10.1
 barrier28_S4.1_S3.2_S2.1_S9.0_S10.1
 barrier29_S1.2_S4.0_S2.1_S9.0_S10.1
 barrier30_S1.2_S8.0_S3.0_S9.0_S10.1
 barrier31_S1.2_S8.0_S2.1_S9.0_S10.1
 barrier32_S7.0_S4.0_S2.1_S9.0_S10.1
 barrier33_S7.0_S1.1_S8.1_S9.0_S10.1
 barrier34_S7.0_S8.0_S3.0_S9.0_S10.1
 barrier35_S7.0_S8.0_S2.1_S9.0_S10.1
 barrier36_S7.0_S3.2_S2.1_S9.0_S10.1
 barrier37_S7.0_S5.2_S3.0_S9.0_S10.1
 barrier38_S6.0_S4.0_S8.0_S3.0_S9.0_S10.1
 barrier39_S6.0_S4.0_S5.2_S3.0_S9.0_S10.1
 barrier40_S6.0_S1.1_S3.2_S2.1_S9.0_S10.1
 barrier41_S6.0_S1.1_S5.2_S3.0_S9.0_S10.1
 barrier42_S4.1_S1.1_S5.2_S3.0_S9.0_S10.1
 barrier43_S4.1_S8.2_S5.2_S3.0_S9.0_S10.1
semi
end
