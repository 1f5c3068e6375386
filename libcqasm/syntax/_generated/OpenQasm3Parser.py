# Generated from OpenQasm3.g4 by ANTLR 4.13.2
# encoding: utf-8
from antlr4 import *
from io import StringIO
import sys
if sys.version_info[1] > 5:
	from typing import TextIO
else:
	from typing.io import TextIO

def serializedATN():
    return [
        4,1,90,436,2,0,7,0,2,1,7,1,2,2,7,2,2,3,7,3,2,4,7,4,2,5,7,5,2,6,7,
        6,2,7,7,7,2,8,7,8,2,9,7,9,2,10,7,10,2,11,7,11,2,12,7,12,2,13,7,13,
        2,14,7,14,2,15,7,15,2,16,7,16,1,0,1,0,1,0,1,1,1,1,1,1,1,1,1,1,1,
        1,1,1,1,1,1,1,3,1,47,8,1,1,1,1,1,3,1,51,8,1,1,1,1,1,1,1,1,1,3,1,
        57,8,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,3,1,71,8,
        1,1,1,3,1,74,8,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,5,1,85,8,1,
        10,1,12,1,88,9,1,1,1,3,1,91,8,1,3,1,93,8,1,1,1,1,1,1,1,3,1,98,8,
        1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,3,1,108,8,1,1,1,1,1,1,1,1,1,1,
        1,1,1,1,1,1,1,3,1,118,8,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,3,1,128,
        8,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,3,1,141,8,1,1,1,
        1,1,1,1,1,1,1,1,3,1,148,8,1,1,1,1,1,1,1,3,1,153,8,1,1,1,1,1,1,1,
        1,1,1,1,3,1,160,8,1,1,1,1,1,1,1,1,1,3,1,166,8,1,1,1,1,1,1,1,1,1,
        3,1,172,8,1,1,1,1,1,1,1,5,1,177,8,1,10,1,12,1,180,9,1,1,1,1,1,1,
        1,3,1,185,8,1,1,1,3,1,188,8,1,1,1,3,1,191,8,1,1,1,1,1,1,1,1,1,1,
        1,1,1,1,1,1,1,1,1,1,1,1,1,3,1,204,8,1,1,2,1,2,5,2,208,8,2,10,2,12,
        2,211,9,2,1,2,1,2,1,3,1,3,1,3,1,3,1,3,3,3,220,8,3,1,3,1,3,1,4,3,
        4,225,8,4,1,4,1,4,1,4,1,4,1,4,1,4,3,4,233,8,4,3,4,235,8,4,1,5,1,
        5,1,5,1,5,1,6,1,6,1,6,5,6,244,8,6,10,6,12,6,247,9,6,1,6,3,6,250,
        8,6,1,7,1,7,1,7,5,7,255,8,7,10,7,12,7,258,9,7,1,7,3,7,261,8,7,1,
        8,1,8,5,8,265,8,8,10,8,12,8,268,9,8,1,9,1,9,1,9,1,9,1,9,5,9,275,
        8,9,10,9,12,9,278,9,9,1,9,3,9,281,8,9,3,9,283,8,9,1,9,1,9,1,10,1,
        10,3,10,289,8,10,1,11,3,11,292,8,11,1,11,1,11,3,11,296,8,11,1,11,
        1,11,3,11,300,8,11,3,11,302,8,11,1,12,1,12,1,12,1,12,5,12,308,8,
        12,10,12,12,12,311,9,12,1,12,3,12,314,8,12,3,12,316,8,12,1,12,1,
        12,1,13,1,13,1,13,1,13,3,13,324,8,13,1,14,1,14,1,14,5,14,329,8,14,
        10,14,12,14,332,9,14,1,14,3,14,335,8,14,1,15,1,15,3,15,339,8,15,
        1,15,1,15,1,15,1,15,1,15,3,15,346,8,15,1,15,3,15,349,8,15,1,15,1,
        15,1,15,1,15,1,15,1,15,1,15,1,15,3,15,359,8,15,1,15,1,15,3,15,363,
        8,15,1,16,1,16,1,16,1,16,1,16,1,16,1,16,1,16,1,16,1,16,1,16,1,16,
        1,16,3,16,378,8,16,1,16,1,16,1,16,1,16,1,16,1,16,1,16,1,16,3,16,
        388,8,16,1,16,1,16,1,16,1,16,1,16,1,16,1,16,1,16,1,16,1,16,1,16,
        1,16,1,16,1,16,1,16,1,16,1,16,1,16,1,16,1,16,1,16,1,16,1,16,1,16,
        1,16,1,16,1,16,1,16,1,16,1,16,1,16,1,16,1,16,1,16,1,16,1,16,1,16,
        1,16,1,16,1,16,1,16,5,16,431,8,16,10,16,12,16,434,9,16,1,16,0,1,
        32,17,0,2,4,6,8,10,12,14,16,18,20,22,24,26,28,30,32,0,16,1,0,4,5,
        1,0,6,8,1,0,27,29,1,0,33,35,2,0,9,9,83,83,1,0,39,42,1,0,44,45,1,
        0,47,52,1,0,53,54,2,0,58,59,85,85,1,0,61,64,1,0,65,67,1,0,61,62,
        1,0,68,69,1,0,70,73,1,0,74,75,517,0,34,1,0,0,0,2,203,1,0,0,0,4,205,
        1,0,0,0,6,214,1,0,0,0,8,234,1,0,0,0,10,236,1,0,0,0,12,240,1,0,0,
        0,14,251,1,0,0,0,16,262,1,0,0,0,18,269,1,0,0,0,20,288,1,0,0,0,22,
        291,1,0,0,0,24,303,1,0,0,0,26,323,1,0,0,0,28,325,1,0,0,0,30,362,
        1,0,0,0,32,387,1,0,0,0,34,35,3,2,1,0,35,36,5,0,0,1,36,1,1,0,0,0,
        37,38,5,1,0,0,38,39,5,85,0,0,39,204,5,2,0,0,40,41,5,3,0,0,41,42,
        5,86,0,0,42,204,5,2,0,0,43,44,7,0,0,0,44,46,5,84,0,0,45,47,3,10,
        5,0,46,45,1,0,0,0,46,47,1,0,0,0,47,48,1,0,0,0,48,204,5,2,0,0,49,
        51,7,1,0,0,50,49,1,0,0,0,50,51,1,0,0,0,51,52,1,0,0,0,52,53,3,30,
        15,0,53,56,5,84,0,0,54,55,5,9,0,0,55,57,3,26,13,0,56,54,1,0,0,0,
        56,57,1,0,0,0,57,58,1,0,0,0,58,59,5,2,0,0,59,204,1,0,0,0,60,61,5,
        10,0,0,61,62,5,84,0,0,62,63,5,9,0,0,63,64,3,32,16,0,64,65,5,2,0,
        0,65,204,1,0,0,0,66,67,5,11,0,0,67,73,5,84,0,0,68,70,5,12,0,0,69,
        71,3,12,6,0,70,69,1,0,0,0,70,71,1,0,0,0,71,72,1,0,0,0,72,74,5,13,
        0,0,73,68,1,0,0,0,73,74,1,0,0,0,74,75,1,0,0,0,75,76,3,12,6,0,76,
        77,3,4,2,0,77,204,1,0,0,0,78,79,5,14,0,0,79,80,5,84,0,0,80,92,5,
        12,0,0,81,86,3,8,4,0,82,83,5,15,0,0,83,85,3,8,4,0,84,82,1,0,0,0,
        85,88,1,0,0,0,86,84,1,0,0,0,86,87,1,0,0,0,87,90,1,0,0,0,88,86,1,
        0,0,0,89,91,5,15,0,0,90,89,1,0,0,0,90,91,1,0,0,0,91,93,1,0,0,0,92,
        81,1,0,0,0,92,93,1,0,0,0,93,94,1,0,0,0,94,97,5,13,0,0,95,96,5,16,
        0,0,96,98,3,30,15,0,97,95,1,0,0,0,97,98,1,0,0,0,98,99,1,0,0,0,99,
        204,3,4,2,0,100,101,5,17,0,0,101,102,5,12,0,0,102,103,3,32,16,0,
        103,104,5,13,0,0,104,107,3,2,1,0,105,106,5,18,0,0,106,108,3,2,1,
        0,107,105,1,0,0,0,107,108,1,0,0,0,108,204,1,0,0,0,109,110,5,19,0,
        0,110,111,5,12,0,0,111,112,3,32,16,0,112,113,5,13,0,0,113,114,3,
        2,1,0,114,204,1,0,0,0,115,117,5,20,0,0,116,118,3,30,15,0,117,116,
        1,0,0,0,117,118,1,0,0,0,118,119,1,0,0,0,119,120,5,84,0,0,120,127,
        5,21,0,0,121,122,5,22,0,0,122,123,3,22,11,0,123,124,5,23,0,0,124,
        128,1,0,0,0,125,128,3,24,12,0,126,128,3,16,8,0,127,121,1,0,0,0,127,
        125,1,0,0,0,127,126,1,0,0,0,128,129,1,0,0,0,129,130,3,2,1,0,130,
        204,1,0,0,0,131,132,5,24,0,0,132,133,5,12,0,0,133,134,3,32,16,0,
        134,135,5,13,0,0,135,136,3,4,2,0,136,204,1,0,0,0,137,138,5,25,0,
        0,138,141,3,28,14,0,139,141,5,26,0,0,140,137,1,0,0,0,140,139,1,0,
        0,0,141,142,1,0,0,0,142,204,3,4,2,0,143,144,7,2,0,0,144,204,5,2,
        0,0,145,147,5,30,0,0,146,148,3,26,13,0,147,146,1,0,0,0,147,148,1,
        0,0,0,148,149,1,0,0,0,149,204,5,2,0,0,150,152,5,31,0,0,151,153,3,
        10,5,0,152,151,1,0,0,0,152,153,1,0,0,0,153,154,1,0,0,0,154,204,3,
        4,2,0,155,156,5,32,0,0,156,159,3,16,8,0,157,158,5,16,0,0,158,160,
        3,16,8,0,159,157,1,0,0,0,159,160,1,0,0,0,160,161,1,0,0,0,161,162,
        5,2,0,0,162,204,1,0,0,0,163,165,7,3,0,0,164,166,3,14,7,0,165,164,
        1,0,0,0,165,166,1,0,0,0,166,167,1,0,0,0,167,204,5,2,0,0,168,169,
        5,36,0,0,169,171,3,10,5,0,170,172,3,14,7,0,171,170,1,0,0,0,171,172,
        1,0,0,0,172,173,1,0,0,0,173,174,5,2,0,0,174,204,1,0,0,0,175,177,
        3,6,3,0,176,175,1,0,0,0,177,180,1,0,0,0,178,176,1,0,0,0,178,179,
        1,0,0,0,179,181,1,0,0,0,180,178,1,0,0,0,181,187,5,84,0,0,182,184,
        5,12,0,0,183,185,3,28,14,0,184,183,1,0,0,0,184,185,1,0,0,0,185,186,
        1,0,0,0,186,188,5,13,0,0,187,182,1,0,0,0,187,188,1,0,0,0,188,190,
        1,0,0,0,189,191,3,14,7,0,190,189,1,0,0,0,190,191,1,0,0,0,191,192,
        1,0,0,0,192,204,5,2,0,0,193,194,3,16,8,0,194,195,7,4,0,0,195,196,
        3,26,13,0,196,197,5,2,0,0,197,204,1,0,0,0,198,199,3,32,16,0,199,
        200,5,2,0,0,200,204,1,0,0,0,201,204,3,4,2,0,202,204,5,2,0,0,203,
        37,1,0,0,0,203,40,1,0,0,0,203,43,1,0,0,0,203,50,1,0,0,0,203,60,1,
        0,0,0,203,66,1,0,0,0,203,78,1,0,0,0,203,100,1,0,0,0,203,109,1,0,
        0,0,203,115,1,0,0,0,203,131,1,0,0,0,203,140,1,0,0,0,203,143,1,0,
        0,0,203,145,1,0,0,0,203,150,1,0,0,0,203,155,1,0,0,0,203,163,1,0,
        0,0,203,168,1,0,0,0,203,178,1,0,0,0,203,193,1,0,0,0,203,198,1,0,
        0,0,203,201,1,0,0,0,203,202,1,0,0,0,204,3,1,0,0,0,205,209,5,37,0,
        0,206,208,3,2,1,0,207,206,1,0,0,0,208,211,1,0,0,0,209,207,1,0,0,
        0,209,210,1,0,0,0,210,212,1,0,0,0,211,209,1,0,0,0,212,213,5,38,0,
        0,213,5,1,0,0,0,214,219,7,5,0,0,215,216,5,12,0,0,216,217,3,32,16,
        0,217,218,5,13,0,0,218,220,1,0,0,0,219,215,1,0,0,0,219,220,1,0,0,
        0,220,221,1,0,0,0,221,222,5,43,0,0,222,7,1,0,0,0,223,225,7,6,0,0,
        224,223,1,0,0,0,224,225,1,0,0,0,225,226,1,0,0,0,226,227,3,30,15,
        0,227,228,5,84,0,0,228,235,1,0,0,0,229,230,7,0,0,0,230,232,5,84,
        0,0,231,233,3,10,5,0,232,231,1,0,0,0,232,233,1,0,0,0,233,235,1,0,
        0,0,234,224,1,0,0,0,234,229,1,0,0,0,235,9,1,0,0,0,236,237,5,22,0,
        0,237,238,3,32,16,0,238,239,5,23,0,0,239,11,1,0,0,0,240,245,5,84,
        0,0,241,242,5,15,0,0,242,244,5,84,0,0,243,241,1,0,0,0,244,247,1,
        0,0,0,245,243,1,0,0,0,245,246,1,0,0,0,246,249,1,0,0,0,247,245,1,
        0,0,0,248,250,5,15,0,0,249,248,1,0,0,0,249,250,1,0,0,0,250,13,1,
        0,0,0,251,256,3,16,8,0,252,253,5,15,0,0,253,255,3,16,8,0,254,252,
        1,0,0,0,255,258,1,0,0,0,256,254,1,0,0,0,256,257,1,0,0,0,257,260,
        1,0,0,0,258,256,1,0,0,0,259,261,5,15,0,0,260,259,1,0,0,0,260,261,
        1,0,0,0,261,15,1,0,0,0,262,266,5,84,0,0,263,265,3,18,9,0,264,263,
        1,0,0,0,265,268,1,0,0,0,266,264,1,0,0,0,266,267,1,0,0,0,267,17,1,
        0,0,0,268,266,1,0,0,0,269,282,5,22,0,0,270,283,3,24,12,0,271,276,
        3,20,10,0,272,273,5,15,0,0,273,275,3,20,10,0,274,272,1,0,0,0,275,
        278,1,0,0,0,276,274,1,0,0,0,276,277,1,0,0,0,277,280,1,0,0,0,278,
        276,1,0,0,0,279,281,5,15,0,0,280,279,1,0,0,0,280,281,1,0,0,0,281,
        283,1,0,0,0,282,270,1,0,0,0,282,271,1,0,0,0,283,284,1,0,0,0,284,
        285,5,23,0,0,285,19,1,0,0,0,286,289,3,32,16,0,287,289,3,22,11,0,
        288,286,1,0,0,0,288,287,1,0,0,0,289,21,1,0,0,0,290,292,3,32,16,0,
        291,290,1,0,0,0,291,292,1,0,0,0,292,293,1,0,0,0,293,295,5,46,0,0,
        294,296,3,32,16,0,295,294,1,0,0,0,295,296,1,0,0,0,296,301,1,0,0,
        0,297,299,5,46,0,0,298,300,3,32,16,0,299,298,1,0,0,0,299,300,1,0,
        0,0,300,302,1,0,0,0,301,297,1,0,0,0,301,302,1,0,0,0,302,23,1,0,0,
        0,303,315,5,37,0,0,304,309,3,26,13,0,305,306,5,15,0,0,306,308,3,
        26,13,0,307,305,1,0,0,0,308,311,1,0,0,0,309,307,1,0,0,0,309,310,
        1,0,0,0,310,313,1,0,0,0,311,309,1,0,0,0,312,314,5,15,0,0,313,312,
        1,0,0,0,313,314,1,0,0,0,314,316,1,0,0,0,315,304,1,0,0,0,315,316,
        1,0,0,0,316,317,1,0,0,0,317,318,5,38,0,0,318,25,1,0,0,0,319,324,
        3,32,16,0,320,324,3,24,12,0,321,322,5,32,0,0,322,324,3,16,8,0,323,
        319,1,0,0,0,323,320,1,0,0,0,323,321,1,0,0,0,324,27,1,0,0,0,325,330,
        3,32,16,0,326,327,5,15,0,0,327,329,3,32,16,0,328,326,1,0,0,0,329,
        332,1,0,0,0,330,328,1,0,0,0,330,331,1,0,0,0,331,334,1,0,0,0,332,
        330,1,0,0,0,333,335,5,15,0,0,334,333,1,0,0,0,334,335,1,0,0,0,335,
        29,1,0,0,0,336,338,7,7,0,0,337,339,3,10,5,0,338,337,1,0,0,0,338,
        339,1,0,0,0,339,363,1,0,0,0,340,363,7,8,0,0,341,348,5,55,0,0,342,
        343,5,22,0,0,343,345,5,51,0,0,344,346,3,10,5,0,345,344,1,0,0,0,345,
        346,1,0,0,0,346,347,1,0,0,0,347,349,5,23,0,0,348,342,1,0,0,0,348,
        349,1,0,0,0,349,363,1,0,0,0,350,351,5,56,0,0,351,352,5,22,0,0,352,
        353,3,30,15,0,353,358,5,15,0,0,354,359,3,28,14,0,355,356,5,57,0,
        0,356,357,5,9,0,0,357,359,3,32,16,0,358,354,1,0,0,0,358,355,1,0,
        0,0,359,360,1,0,0,0,360,361,5,23,0,0,361,363,1,0,0,0,362,336,1,0,
        0,0,362,340,1,0,0,0,362,341,1,0,0,0,362,350,1,0,0,0,363,31,1,0,0,
        0,364,365,6,16,-1,0,365,366,5,85,0,0,366,388,5,84,0,0,367,388,7,
        9,0,0,368,388,5,86,0,0,369,370,3,30,15,0,370,371,5,12,0,0,371,372,
        3,32,16,0,372,373,5,13,0,0,373,388,1,0,0,0,374,375,5,84,0,0,375,
        377,5,12,0,0,376,378,3,28,14,0,377,376,1,0,0,0,377,378,1,0,0,0,378,
        379,1,0,0,0,379,388,5,13,0,0,380,388,5,84,0,0,381,382,5,12,0,0,382,
        383,3,32,16,0,383,384,5,13,0,0,384,388,1,0,0,0,385,386,7,10,0,0,
        386,388,3,32,16,13,387,364,1,0,0,0,387,367,1,0,0,0,387,368,1,0,0,
        0,387,369,1,0,0,0,387,374,1,0,0,0,387,380,1,0,0,0,387,381,1,0,0,
        0,387,385,1,0,0,0,388,432,1,0,0,0,389,390,10,14,0,0,390,391,5,60,
        0,0,391,431,3,32,16,14,392,393,10,12,0,0,393,394,7,11,0,0,394,431,
        3,32,16,13,395,396,10,11,0,0,396,397,7,12,0,0,397,431,3,32,16,12,
        398,399,10,10,0,0,399,400,7,13,0,0,400,431,3,32,16,11,401,402,10,
        9,0,0,402,403,7,14,0,0,403,431,3,32,16,10,404,405,10,7,0,0,405,406,
        7,15,0,0,406,431,3,32,16,8,407,408,10,6,0,0,408,409,5,76,0,0,409,
        431,3,32,16,7,410,411,10,5,0,0,411,412,5,77,0,0,412,431,3,32,16,
        6,413,414,10,4,0,0,414,415,5,78,0,0,415,431,3,32,16,5,416,417,10,
        3,0,0,417,418,5,79,0,0,418,431,3,32,16,4,419,420,10,2,0,0,420,421,
        5,80,0,0,421,431,3,32,16,3,422,423,10,1,0,0,423,424,5,81,0,0,424,
        431,3,32,16,2,425,426,10,15,0,0,426,431,3,18,9,0,427,428,10,8,0,
        0,428,429,5,21,0,0,429,431,3,24,12,0,430,389,1,0,0,0,430,392,1,0,
        0,0,430,395,1,0,0,0,430,398,1,0,0,0,430,401,1,0,0,0,430,404,1,0,
        0,0,430,407,1,0,0,0,430,410,1,0,0,0,430,413,1,0,0,0,430,416,1,0,
        0,0,430,419,1,0,0,0,430,422,1,0,0,0,430,425,1,0,0,0,430,427,1,0,
        0,0,431,434,1,0,0,0,432,430,1,0,0,0,432,433,1,0,0,0,433,33,1,0,0,
        0,434,432,1,0,0,0,56,46,50,56,70,73,86,90,92,97,107,117,127,140,
        147,152,159,165,171,178,184,187,190,203,209,219,224,232,234,245,
        249,256,260,266,276,280,282,288,291,295,299,301,309,313,315,323,
        330,334,338,345,348,358,362,377,387,430,432
    ]

class OpenQasm3Parser ( Parser ):

    grammarFileName = "OpenQasm3.g4"

    atn = ATNDeserializer().deserialize(serializedATN())

    decisionsToDFA = [ DFA(ds, i) for i, ds in enumerate(atn.decisionToState) ]

    sharedContextCache = PredictionContextCache()

    literalNames = [ "<INVALID>", "'OPENQASM'", "';'", "'include'", "'qreg'", 
                     "'creg'", "'const'", "'input'", "'output'", "'='", 
                     "'let'", "'gate'", "'('", "')'", "'def'", "','", "'->'", 
                     "'if'", "'else'", "'while'", "'for'", "'in'", "'['", 
                     "']'", "'switch'", "'case'", "'default'", "'break'", 
                     "'continue'", "'end'", "'return'", "'box'", "'measure'", 
                     "'reset'", "'barrier'", "'nop'", "'delay'", "'{'", 
                     "'}'", "'inv'", "'pow'", "'ctrl'", "'negctrl'", "'@'", 
                     "'readonly'", "'mutable'", "':'", "'qubit'", "'bit'", 
                     "'int'", "'uint'", "'float'", "'angle'", "'bool'", 
                     "'duration'", "'complex'", "'array'", "'#dim'", "'true'", 
                     "'false'", "'**'", "'-'", "'+'", "'!'", "'~'", "'*'", 
                     "'/'", "'%'", "'<<'", "'>>'", "'<'", "'<='", "'>'", 
                     "'>='", "'=='", "'!='", "'&'", "'^'", "'|'", "'&&'", 
                     "'||'", "'++'", "<INVALID>", "<INVALID>", "<INVALID>", 
                     "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                     "<INVALID>", "'/*'" ]

    symbolicNames = [ "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                      "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                      "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                      "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                      "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                      "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                      "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                      "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                      "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                      "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                      "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                      "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                      "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                      "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                      "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                      "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                      "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                      "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                      "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                      "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                      "<INVALID>", "<INVALID>", "UNSUPPORTED", "COMPOUND", 
                      "NAME", "NUMBER", "STRING", "SPACE", "LINE_COMMENT", 
                      "BLOCK_COMMENT", "OPEN_COMMENT" ]

    RULE_program = 0
    RULE_statement = 1
    RULE_block = 2
    RULE_modifier = 3
    RULE_parameter = 4
    RULE_designator = 5
    RULE_names = 6
    RULE_operands = 7
    RULE_operand = 8
    RULE_subscript = 9
    RULE_index = 10
    RULE_span = 11
    RULE_items = 12
    RULE_value = 13
    RULE_expressions = 14
    RULE_typeName = 15
    RULE_expression = 16

    ruleNames =  [ "program", "statement", "block", "modifier", "parameter", 
                   "designator", "names", "operands", "operand", "subscript", 
                   "index", "span", "items", "value", "expressions", "typeName", 
                   "expression" ]

    EOF = Token.EOF
    T__0=1
    T__1=2
    T__2=3
    T__3=4
    T__4=5
    T__5=6
    T__6=7
    T__7=8
    T__8=9
    T__9=10
    T__10=11
    T__11=12
    T__12=13
    T__13=14
    T__14=15
    T__15=16
    T__16=17
    T__17=18
    T__18=19
    T__19=20
    T__20=21
    T__21=22
    T__22=23
    T__23=24
    T__24=25
    T__25=26
    T__26=27
    T__27=28
    T__28=29
    T__29=30
    T__30=31
    T__31=32
    T__32=33
    T__33=34
    T__34=35
    T__35=36
    T__36=37
    T__37=38
    T__38=39
    T__39=40
    T__40=41
    T__41=42
    T__42=43
    T__43=44
    T__44=45
    T__45=46
    T__46=47
    T__47=48
    T__48=49
    T__49=50
    T__50=51
    T__51=52
    T__52=53
    T__53=54
    T__54=55
    T__55=56
    T__56=57
    T__57=58
    T__58=59
    T__59=60
    T__60=61
    T__61=62
    T__62=63
    T__63=64
    T__64=65
    T__65=66
    T__66=67
    T__67=68
    T__68=69
    T__69=70
    T__70=71
    T__71=72
    T__72=73
    T__73=74
    T__74=75
    T__75=76
    T__76=77
    T__77=78
    T__78=79
    T__79=80
    T__80=81
    UNSUPPORTED=82
    COMPOUND=83
    NAME=84
    NUMBER=85
    STRING=86
    SPACE=87
    LINE_COMMENT=88
    BLOCK_COMMENT=89
    OPEN_COMMENT=90

    def __init__(self, input:TokenStream, output:TextIO = sys.stdout):
        super().__init__(input, output)
        self.checkVersion("4.13.2")
        self._interp = ParserATNSimulator(self, self.atn, self.decisionsToDFA, self.sharedContextCache)
        self._predicates = None




    class ProgramContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def statement(self):
            return self.getTypedRuleContext(OpenQasm3Parser.StatementContext,0)


        def EOF(self):
            return self.getToken(OpenQasm3Parser.EOF, 0)

        def getRuleIndex(self):
            return OpenQasm3Parser.RULE_program




    def program(self):

        localctx = OpenQasm3Parser.ProgramContext(self, self._ctx, self.state)
        self.enterRule(localctx, 0, self.RULE_program)
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 34
            self.statement()
            self.state = 35
            self.match(OpenQasm3Parser.EOF)
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class StatementContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser


        def getRuleIndex(self):
            return OpenQasm3Parser.RULE_statement

     
        def copyFrom(self, ctx:ParserRuleContext):
            super().copyFrom(ctx)



    class IncludeContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm3Parser.StatementContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def STRING(self):
            return self.getToken(OpenQasm3Parser.STRING, 0)


    class AssignmentContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm3Parser.StatementContext
            super().__init__(parser)
            self.op = None # Token
            self.copyFrom(ctx)

        def operand(self):
            return self.getTypedRuleContext(OpenQasm3Parser.OperandContext,0)

        def value(self):
            return self.getTypedRuleContext(OpenQasm3Parser.ValueContext,0)

        def COMPOUND(self):
            return self.getToken(OpenQasm3Parser.COMPOUND, 0)


    class GateDefinitionContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm3Parser.StatementContext
            super().__init__(parser)
            self.parameters = None # NamesContext
            self.qubits = None # NamesContext
            self.body = None # BlockContext
            self.copyFrom(ctx)

        def NAME(self):
            return self.getToken(OpenQasm3Parser.NAME, 0)
        def names(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(OpenQasm3Parser.NamesContext)
            else:
                return self.getTypedRuleContext(OpenQasm3Parser.NamesContext,i)

        def block(self):
            return self.getTypedRuleContext(OpenQasm3Parser.BlockContext,0)



    class ForContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm3Parser.StatementContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def NAME(self):
            return self.getToken(OpenQasm3Parser.NAME, 0)
        def statement(self):
            return self.getTypedRuleContext(OpenQasm3Parser.StatementContext,0)

        def span(self):
            return self.getTypedRuleContext(OpenQasm3Parser.SpanContext,0)

        def items(self):
            return self.getTypedRuleContext(OpenQasm3Parser.ItemsContext,0)

        def operand(self):
            return self.getTypedRuleContext(OpenQasm3Parser.OperandContext,0)

        def typeName(self):
            return self.getTypedRuleContext(OpenQasm3Parser.TypeNameContext,0)



    class MeasureArrowContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm3Parser.StatementContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def operand(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(OpenQasm3Parser.OperandContext)
            else:
                return self.getTypedRuleContext(OpenQasm3Parser.OperandContext,i)



    class BoxContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm3Parser.StatementContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def block(self):
            return self.getTypedRuleContext(OpenQasm3Parser.BlockContext,0)

        def designator(self):
            return self.getTypedRuleContext(OpenQasm3Parser.DesignatorContext,0)



    class SubroutineContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm3Parser.StatementContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def NAME(self):
            return self.getToken(OpenQasm3Parser.NAME, 0)
        def block(self):
            return self.getTypedRuleContext(OpenQasm3Parser.BlockContext,0)

        def parameter(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(OpenQasm3Parser.ParameterContext)
            else:
                return self.getTypedRuleContext(OpenQasm3Parser.ParameterContext,i)

        def typeName(self):
            return self.getTypedRuleContext(OpenQasm3Parser.TypeNameContext,0)



    class WhileContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm3Parser.StatementContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def expression(self):
            return self.getTypedRuleContext(OpenQasm3Parser.ExpressionContext,0)

        def statement(self):
            return self.getTypedRuleContext(OpenQasm3Parser.StatementContext,0)



    class VersionContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm3Parser.StatementContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def NUMBER(self):
            return self.getToken(OpenQasm3Parser.NUMBER, 0)


    class DeclarationContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm3Parser.StatementContext
            super().__init__(parser)
            self.qualifier = None # Token
            self.copyFrom(ctx)

        def typeName(self):
            return self.getTypedRuleContext(OpenQasm3Parser.TypeNameContext,0)

        def NAME(self):
            return self.getToken(OpenQasm3Parser.NAME, 0)
        def value(self):
            return self.getTypedRuleContext(OpenQasm3Parser.ValueContext,0)



    class SwitchContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm3Parser.StatementContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def expression(self):
            return self.getTypedRuleContext(OpenQasm3Parser.ExpressionContext,0)

        def block(self):
            return self.getTypedRuleContext(OpenQasm3Parser.BlockContext,0)



    class EmptyContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm3Parser.StatementContext
            super().__init__(parser)
            self.copyFrom(ctx)



    class EvaluationContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm3Parser.StatementContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def expression(self):
            return self.getTypedRuleContext(OpenQasm3Parser.ExpressionContext,0)



    class ScopeContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm3Parser.StatementContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def block(self):
            return self.getTypedRuleContext(OpenQasm3Parser.BlockContext,0)



    class AliasContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm3Parser.StatementContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def NAME(self):
            return self.getToken(OpenQasm3Parser.NAME, 0)
        def expression(self):
            return self.getTypedRuleContext(OpenQasm3Parser.ExpressionContext,0)



    class IfContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm3Parser.StatementContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def expression(self):
            return self.getTypedRuleContext(OpenQasm3Parser.ExpressionContext,0)

        def statement(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(OpenQasm3Parser.StatementContext)
            else:
                return self.getTypedRuleContext(OpenQasm3Parser.StatementContext,i)



    class CaseContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm3Parser.StatementContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def block(self):
            return self.getTypedRuleContext(OpenQasm3Parser.BlockContext,0)

        def expressions(self):
            return self.getTypedRuleContext(OpenQasm3Parser.ExpressionsContext,0)



    class RegisterContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm3Parser.StatementContext
            super().__init__(parser)
            self.kind = None # Token
            self.copyFrom(ctx)

        def NAME(self):
            return self.getToken(OpenQasm3Parser.NAME, 0)
        def designator(self):
            return self.getTypedRuleContext(OpenQasm3Parser.DesignatorContext,0)



    class JumpContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm3Parser.StatementContext
            super().__init__(parser)
            self.keyword = None # Token
            self.copyFrom(ctx)

        def value(self):
            return self.getTypedRuleContext(OpenQasm3Parser.ValueContext,0)



    class NonGateContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm3Parser.StatementContext
            super().__init__(parser)
            self.keyword = None # Token
            self.copyFrom(ctx)

        def operands(self):
            return self.getTypedRuleContext(OpenQasm3Parser.OperandsContext,0)

        def designator(self):
            return self.getTypedRuleContext(OpenQasm3Parser.DesignatorContext,0)



    class GateCallContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm3Parser.StatementContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def NAME(self):
            return self.getToken(OpenQasm3Parser.NAME, 0)
        def modifier(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(OpenQasm3Parser.ModifierContext)
            else:
                return self.getTypedRuleContext(OpenQasm3Parser.ModifierContext,i)

        def operands(self):
            return self.getTypedRuleContext(OpenQasm3Parser.OperandsContext,0)

        def expressions(self):
            return self.getTypedRuleContext(OpenQasm3Parser.ExpressionsContext,0)




    def statement(self):

        localctx = OpenQasm3Parser.StatementContext(self, self._ctx, self.state)
        self.enterRule(localctx, 2, self.RULE_statement)
        self._la = 0 # Token type
        try:
            self.state = 203
            self._errHandler.sync(self)
            la_ = self._interp.adaptivePredict(self._input,22,self._ctx)
            if la_ == 1:
                localctx = OpenQasm3Parser.VersionContext(self, localctx)
                self.enterOuterAlt(localctx, 1)
                self.state = 37
                self.match(OpenQasm3Parser.T__0)
                self.state = 38
                self.match(OpenQasm3Parser.NUMBER)
                self.state = 39
                self.match(OpenQasm3Parser.T__1)
                pass

            elif la_ == 2:
                localctx = OpenQasm3Parser.IncludeContext(self, localctx)
                self.enterOuterAlt(localctx, 2)
                self.state = 40
                self.match(OpenQasm3Parser.T__2)
                self.state = 41
                self.match(OpenQasm3Parser.STRING)
                self.state = 42
                self.match(OpenQasm3Parser.T__1)
                pass

            elif la_ == 3:
                localctx = OpenQasm3Parser.RegisterContext(self, localctx)
                self.enterOuterAlt(localctx, 3)
                self.state = 43
                localctx.kind = self._input.LT(1)
                _la = self._input.LA(1)
                if not(_la==4 or _la==5):
                    localctx.kind = self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                self.state = 44
                self.match(OpenQasm3Parser.NAME)
                self.state = 46
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==22:
                    self.state = 45
                    self.designator()


                self.state = 48
                self.match(OpenQasm3Parser.T__1)
                pass

            elif la_ == 4:
                localctx = OpenQasm3Parser.DeclarationContext(self, localctx)
                self.enterOuterAlt(localctx, 4)
                self.state = 50
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if (((_la) & ~0x3f) == 0 and ((1 << _la) & 448) != 0):
                    self.state = 49
                    localctx.qualifier = self._input.LT(1)
                    _la = self._input.LA(1)
                    if not((((_la) & ~0x3f) == 0 and ((1 << _la) & 448) != 0)):
                        localctx.qualifier = self._errHandler.recoverInline(self)
                    else:
                        self._errHandler.reportMatch(self)
                        self.consume()


                self.state = 52
                self.typeName()
                self.state = 53
                self.match(OpenQasm3Parser.NAME)
                self.state = 56
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==9:
                    self.state = 54
                    self.match(OpenQasm3Parser.T__8)
                    self.state = 55
                    self.value()


                self.state = 58
                self.match(OpenQasm3Parser.T__1)
                pass

            elif la_ == 5:
                localctx = OpenQasm3Parser.AliasContext(self, localctx)
                self.enterOuterAlt(localctx, 5)
                self.state = 60
                self.match(OpenQasm3Parser.T__9)
                self.state = 61
                self.match(OpenQasm3Parser.NAME)
                self.state = 62
                self.match(OpenQasm3Parser.T__8)
                self.state = 63
                self.expression(0)
                self.state = 64
                self.match(OpenQasm3Parser.T__1)
                pass

            elif la_ == 6:
                localctx = OpenQasm3Parser.GateDefinitionContext(self, localctx)
                self.enterOuterAlt(localctx, 6)
                self.state = 66
                self.match(OpenQasm3Parser.T__10)
                self.state = 67
                self.match(OpenQasm3Parser.NAME)
                self.state = 73
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==12:
                    self.state = 68
                    self.match(OpenQasm3Parser.T__11)
                    self.state = 70
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)
                    if _la==84:
                        self.state = 69
                        localctx.parameters = self.names()


                    self.state = 72
                    self.match(OpenQasm3Parser.T__12)


                self.state = 75
                localctx.qubits = self.names()
                self.state = 76
                localctx.body = self.block()
                pass

            elif la_ == 7:
                localctx = OpenQasm3Parser.SubroutineContext(self, localctx)
                self.enterOuterAlt(localctx, 7)
                self.state = 78
                self.match(OpenQasm3Parser.T__13)
                self.state = 79
                self.match(OpenQasm3Parser.NAME)
                self.state = 80
                self.match(OpenQasm3Parser.T__11)
                self.state = 92
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if (((_la) & ~0x3f) == 0 and ((1 << _la) & 144027227145633840) != 0):
                    self.state = 81
                    self.parameter()
                    self.state = 86
                    self._errHandler.sync(self)
                    _alt = self._interp.adaptivePredict(self._input,5,self._ctx)
                    while _alt!=2 and _alt!=ATN.INVALID_ALT_NUMBER:
                        if _alt==1:
                            self.state = 82
                            self.match(OpenQasm3Parser.T__14)
                            self.state = 83
                            self.parameter() 
                        self.state = 88
                        self._errHandler.sync(self)
                        _alt = self._interp.adaptivePredict(self._input,5,self._ctx)

                    self.state = 90
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)
                    if _la==15:
                        self.state = 89
                        self.match(OpenQasm3Parser.T__14)




                self.state = 94
                self.match(OpenQasm3Parser.T__12)
                self.state = 97
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==16:
                    self.state = 95
                    self.match(OpenQasm3Parser.T__15)
                    self.state = 96
                    self.typeName()


                self.state = 99
                self.block()
                pass

            elif la_ == 8:
                localctx = OpenQasm3Parser.IfContext(self, localctx)
                self.enterOuterAlt(localctx, 8)
                self.state = 100
                self.match(OpenQasm3Parser.T__16)
                self.state = 101
                self.match(OpenQasm3Parser.T__11)
                self.state = 102
                self.expression(0)
                self.state = 103
                self.match(OpenQasm3Parser.T__12)
                self.state = 104
                self.statement()
                self.state = 107
                self._errHandler.sync(self)
                la_ = self._interp.adaptivePredict(self._input,9,self._ctx)
                if la_ == 1:
                    self.state = 105
                    self.match(OpenQasm3Parser.T__17)
                    self.state = 106
                    self.statement()


                pass

            elif la_ == 9:
                localctx = OpenQasm3Parser.WhileContext(self, localctx)
                self.enterOuterAlt(localctx, 9)
                self.state = 109
                self.match(OpenQasm3Parser.T__18)
                self.state = 110
                self.match(OpenQasm3Parser.T__11)
                self.state = 111
                self.expression(0)
                self.state = 112
                self.match(OpenQasm3Parser.T__12)
                self.state = 113
                self.statement()
                pass

            elif la_ == 10:
                localctx = OpenQasm3Parser.ForContext(self, localctx)
                self.enterOuterAlt(localctx, 10)
                self.state = 115
                self.match(OpenQasm3Parser.T__19)
                self.state = 117
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if (((_la) & ~0x3f) == 0 and ((1 << _la) & 143974450587500544) != 0):
                    self.state = 116
                    self.typeName()


                self.state = 119
                self.match(OpenQasm3Parser.NAME)
                self.state = 120
                self.match(OpenQasm3Parser.T__20)
                self.state = 127
                self._errHandler.sync(self)
                token = self._input.LA(1)
                if token in [22]:
                    self.state = 121
                    self.match(OpenQasm3Parser.T__21)
                    self.state = 122
                    self.span()
                    self.state = 123
                    self.match(OpenQasm3Parser.T__22)
                    pass
                elif token in [37]:
                    self.state = 125
                    self.items()
                    pass
                elif token in [84]:
                    self.state = 126
                    self.operand()
                    pass
                else:
                    raise NoViableAltException(self)

                self.state = 129
                self.statement()
                pass

            elif la_ == 11:
                localctx = OpenQasm3Parser.SwitchContext(self, localctx)
                self.enterOuterAlt(localctx, 11)
                self.state = 131
                self.match(OpenQasm3Parser.T__23)
                self.state = 132
                self.match(OpenQasm3Parser.T__11)
                self.state = 133
                self.expression(0)
                self.state = 134
                self.match(OpenQasm3Parser.T__12)
                self.state = 135
                self.block()
                pass

            elif la_ == 12:
                localctx = OpenQasm3Parser.CaseContext(self, localctx)
                self.enterOuterAlt(localctx, 12)
                self.state = 140
                self._errHandler.sync(self)
                token = self._input.LA(1)
                if token in [25]:
                    self.state = 137
                    self.match(OpenQasm3Parser.T__24)
                    self.state = 138
                    self.expressions()
                    pass
                elif token in [26]:
                    self.state = 139
                    self.match(OpenQasm3Parser.T__25)
                    pass
                else:
                    raise NoViableAltException(self)

                self.state = 142
                self.block()
                pass

            elif la_ == 13:
                localctx = OpenQasm3Parser.JumpContext(self, localctx)
                self.enterOuterAlt(localctx, 13)
                self.state = 143
                localctx.keyword = self._input.LT(1)
                _la = self._input.LA(1)
                if not((((_la) & ~0x3f) == 0 and ((1 << _la) & 939524096) != 0)):
                    localctx.keyword = self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                self.state = 144
                self.match(OpenQasm3Parser.T__1)
                pass

            elif la_ == 14:
                localctx = OpenQasm3Parser.JumpContext(self, localctx)
                self.enterOuterAlt(localctx, 14)
                self.state = 145
                localctx.keyword = self.match(OpenQasm3Parser.T__29)
                self.state = 147
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if (((_la) & ~0x3f) == 0 and ((1 << _la) & -1297177288437133312) != 0) or ((((_la - 64)) & ~0x3f) == 0 and ((1 << (_la - 64)) & 7340033) != 0):
                    self.state = 146
                    self.value()


                self.state = 149
                self.match(OpenQasm3Parser.T__1)
                pass

            elif la_ == 15:
                localctx = OpenQasm3Parser.BoxContext(self, localctx)
                self.enterOuterAlt(localctx, 15)
                self.state = 150
                self.match(OpenQasm3Parser.T__30)
                self.state = 152
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==22:
                    self.state = 151
                    self.designator()


                self.state = 154
                self.block()
                pass

            elif la_ == 16:
                localctx = OpenQasm3Parser.MeasureArrowContext(self, localctx)
                self.enterOuterAlt(localctx, 16)
                self.state = 155
                self.match(OpenQasm3Parser.T__31)
                self.state = 156
                self.operand()
                self.state = 159
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==16:
                    self.state = 157
                    self.match(OpenQasm3Parser.T__15)
                    self.state = 158
                    self.operand()


                self.state = 161
                self.match(OpenQasm3Parser.T__1)
                pass

            elif la_ == 17:
                localctx = OpenQasm3Parser.NonGateContext(self, localctx)
                self.enterOuterAlt(localctx, 17)
                self.state = 163
                localctx.keyword = self._input.LT(1)
                _la = self._input.LA(1)
                if not((((_la) & ~0x3f) == 0 and ((1 << _la) & 60129542144) != 0)):
                    localctx.keyword = self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                self.state = 165
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==84:
                    self.state = 164
                    self.operands()


                self.state = 167
                self.match(OpenQasm3Parser.T__1)
                pass

            elif la_ == 18:
                localctx = OpenQasm3Parser.NonGateContext(self, localctx)
                self.enterOuterAlt(localctx, 18)
                self.state = 168
                localctx.keyword = self.match(OpenQasm3Parser.T__35)
                self.state = 169
                self.designator()
                self.state = 171
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==84:
                    self.state = 170
                    self.operands()


                self.state = 173
                self.match(OpenQasm3Parser.T__1)
                pass

            elif la_ == 19:
                localctx = OpenQasm3Parser.GateCallContext(self, localctx)
                self.enterOuterAlt(localctx, 19)
                self.state = 178
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                while (((_la) & ~0x3f) == 0 and ((1 << _la) & 8246337208320) != 0):
                    self.state = 175
                    self.modifier()
                    self.state = 180
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)

                self.state = 181
                self.match(OpenQasm3Parser.NAME)
                self.state = 187
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==12:
                    self.state = 182
                    self.match(OpenQasm3Parser.T__11)
                    self.state = 184
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)
                    if (((_la) & ~0x3f) == 0 and ((1 << _la) & -1297177430171054080) != 0) or ((((_la - 64)) & ~0x3f) == 0 and ((1 << (_la - 64)) & 7340033) != 0):
                        self.state = 183
                        self.expressions()


                    self.state = 186
                    self.match(OpenQasm3Parser.T__12)


                self.state = 190
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==84:
                    self.state = 189
                    self.operands()


                self.state = 192
                self.match(OpenQasm3Parser.T__1)
                pass

            elif la_ == 20:
                localctx = OpenQasm3Parser.AssignmentContext(self, localctx)
                self.enterOuterAlt(localctx, 20)
                self.state = 193
                self.operand()
                self.state = 194
                localctx.op = self._input.LT(1)
                _la = self._input.LA(1)
                if not(_la==9 or _la==83):
                    localctx.op = self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                self.state = 195
                self.value()
                self.state = 196
                self.match(OpenQasm3Parser.T__1)
                pass

            elif la_ == 21:
                localctx = OpenQasm3Parser.EvaluationContext(self, localctx)
                self.enterOuterAlt(localctx, 21)
                self.state = 198
                self.expression(0)
                self.state = 199
                self.match(OpenQasm3Parser.T__1)
                pass

            elif la_ == 22:
                localctx = OpenQasm3Parser.ScopeContext(self, localctx)
                self.enterOuterAlt(localctx, 22)
                self.state = 201
                self.block()
                pass

            elif la_ == 23:
                localctx = OpenQasm3Parser.EmptyContext(self, localctx)
                self.enterOuterAlt(localctx, 23)
                self.state = 202
                self.match(OpenQasm3Parser.T__1)
                pass


        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class BlockContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def statement(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(OpenQasm3Parser.StatementContext)
            else:
                return self.getTypedRuleContext(OpenQasm3Parser.StatementContext,i)


        def getRuleIndex(self):
            return OpenQasm3Parser.RULE_block




    def block(self):

        localctx = OpenQasm3Parser.BlockContext(self, self._ctx, self.state)
        self.enterRule(localctx, 4, self.RULE_block)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 205
            self.match(OpenQasm3Parser.T__36)
            self.state = 209
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while (((_la) & ~0x3f) == 0 and ((1 << _la) & -1297168908970992130) != 0) or ((((_la - 64)) & ~0x3f) == 0 and ((1 << (_la - 64)) & 7340033) != 0):
                self.state = 206
                self.statement()
                self.state = 211
                self._errHandler.sync(self)
                _la = self._input.LA(1)

            self.state = 212
            self.match(OpenQasm3Parser.T__37)
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class ModifierContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser
            self.keyword = None # Token

        def expression(self):
            return self.getTypedRuleContext(OpenQasm3Parser.ExpressionContext,0)


        def getRuleIndex(self):
            return OpenQasm3Parser.RULE_modifier




    def modifier(self):

        localctx = OpenQasm3Parser.ModifierContext(self, self._ctx, self.state)
        self.enterRule(localctx, 6, self.RULE_modifier)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 214
            localctx.keyword = self._input.LT(1)
            _la = self._input.LA(1)
            if not((((_la) & ~0x3f) == 0 and ((1 << _la) & 8246337208320) != 0)):
                localctx.keyword = self._errHandler.recoverInline(self)
            else:
                self._errHandler.reportMatch(self)
                self.consume()
            self.state = 219
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if _la==12:
                self.state = 215
                self.match(OpenQasm3Parser.T__11)
                self.state = 216
                self.expression(0)
                self.state = 217
                self.match(OpenQasm3Parser.T__12)


            self.state = 221
            self.match(OpenQasm3Parser.T__42)
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class ParameterContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser
            self.qualifier = None # Token
            self.kind = None # Token

        def typeName(self):
            return self.getTypedRuleContext(OpenQasm3Parser.TypeNameContext,0)


        def NAME(self):
            return self.getToken(OpenQasm3Parser.NAME, 0)

        def designator(self):
            return self.getTypedRuleContext(OpenQasm3Parser.DesignatorContext,0)


        def getRuleIndex(self):
            return OpenQasm3Parser.RULE_parameter




    def parameter(self):

        localctx = OpenQasm3Parser.ParameterContext(self, self._ctx, self.state)
        self.enterRule(localctx, 8, self.RULE_parameter)
        self._la = 0 # Token type
        try:
            self.state = 234
            self._errHandler.sync(self)
            token = self._input.LA(1)
            if token in [44, 45, 47, 48, 49, 50, 51, 52, 53, 54, 55, 56]:
                self.enterOuterAlt(localctx, 1)
                self.state = 224
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==44 or _la==45:
                    self.state = 223
                    localctx.qualifier = self._input.LT(1)
                    _la = self._input.LA(1)
                    if not(_la==44 or _la==45):
                        localctx.qualifier = self._errHandler.recoverInline(self)
                    else:
                        self._errHandler.reportMatch(self)
                        self.consume()


                self.state = 226
                self.typeName()
                self.state = 227
                self.match(OpenQasm3Parser.NAME)
                pass
            elif token in [4, 5]:
                self.enterOuterAlt(localctx, 2)
                self.state = 229
                localctx.kind = self._input.LT(1)
                _la = self._input.LA(1)
                if not(_la==4 or _la==5):
                    localctx.kind = self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                self.state = 230
                self.match(OpenQasm3Parser.NAME)
                self.state = 232
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==22:
                    self.state = 231
                    self.designator()


                pass
            else:
                raise NoViableAltException(self)

        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class DesignatorContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def expression(self):
            return self.getTypedRuleContext(OpenQasm3Parser.ExpressionContext,0)


        def getRuleIndex(self):
            return OpenQasm3Parser.RULE_designator




    def designator(self):

        localctx = OpenQasm3Parser.DesignatorContext(self, self._ctx, self.state)
        self.enterRule(localctx, 10, self.RULE_designator)
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 236
            self.match(OpenQasm3Parser.T__21)
            self.state = 237
            self.expression(0)
            self.state = 238
            self.match(OpenQasm3Parser.T__22)
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class NamesContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def NAME(self, i:int=None):
            if i is None:
                return self.getTokens(OpenQasm3Parser.NAME)
            else:
                return self.getToken(OpenQasm3Parser.NAME, i)

        def getRuleIndex(self):
            return OpenQasm3Parser.RULE_names




    def names(self):

        localctx = OpenQasm3Parser.NamesContext(self, self._ctx, self.state)
        self.enterRule(localctx, 12, self.RULE_names)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 240
            self.match(OpenQasm3Parser.NAME)
            self.state = 245
            self._errHandler.sync(self)
            _alt = self._interp.adaptivePredict(self._input,28,self._ctx)
            while _alt!=2 and _alt!=ATN.INVALID_ALT_NUMBER:
                if _alt==1:
                    self.state = 241
                    self.match(OpenQasm3Parser.T__14)
                    self.state = 242
                    self.match(OpenQasm3Parser.NAME) 
                self.state = 247
                self._errHandler.sync(self)
                _alt = self._interp.adaptivePredict(self._input,28,self._ctx)

            self.state = 249
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if _la==15:
                self.state = 248
                self.match(OpenQasm3Parser.T__14)


        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class OperandsContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def operand(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(OpenQasm3Parser.OperandContext)
            else:
                return self.getTypedRuleContext(OpenQasm3Parser.OperandContext,i)


        def getRuleIndex(self):
            return OpenQasm3Parser.RULE_operands




    def operands(self):

        localctx = OpenQasm3Parser.OperandsContext(self, self._ctx, self.state)
        self.enterRule(localctx, 14, self.RULE_operands)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 251
            self.operand()
            self.state = 256
            self._errHandler.sync(self)
            _alt = self._interp.adaptivePredict(self._input,30,self._ctx)
            while _alt!=2 and _alt!=ATN.INVALID_ALT_NUMBER:
                if _alt==1:
                    self.state = 252
                    self.match(OpenQasm3Parser.T__14)
                    self.state = 253
                    self.operand() 
                self.state = 258
                self._errHandler.sync(self)
                _alt = self._interp.adaptivePredict(self._input,30,self._ctx)

            self.state = 260
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if _la==15:
                self.state = 259
                self.match(OpenQasm3Parser.T__14)


        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class OperandContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def NAME(self):
            return self.getToken(OpenQasm3Parser.NAME, 0)

        def subscript(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(OpenQasm3Parser.SubscriptContext)
            else:
                return self.getTypedRuleContext(OpenQasm3Parser.SubscriptContext,i)


        def getRuleIndex(self):
            return OpenQasm3Parser.RULE_operand




    def operand(self):

        localctx = OpenQasm3Parser.OperandContext(self, self._ctx, self.state)
        self.enterRule(localctx, 16, self.RULE_operand)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 262
            self.match(OpenQasm3Parser.NAME)
            self.state = 266
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while _la==22:
                self.state = 263
                self.subscript()
                self.state = 268
                self._errHandler.sync(self)
                _la = self._input.LA(1)

        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class SubscriptContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def items(self):
            return self.getTypedRuleContext(OpenQasm3Parser.ItemsContext,0)


        def index(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(OpenQasm3Parser.IndexContext)
            else:
                return self.getTypedRuleContext(OpenQasm3Parser.IndexContext,i)


        def getRuleIndex(self):
            return OpenQasm3Parser.RULE_subscript




    def subscript(self):

        localctx = OpenQasm3Parser.SubscriptContext(self, self._ctx, self.state)
        self.enterRule(localctx, 18, self.RULE_subscript)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 269
            self.match(OpenQasm3Parser.T__21)
            self.state = 282
            self._errHandler.sync(self)
            token = self._input.LA(1)
            if token in [37]:
                self.state = 270
                self.items()
                pass
            elif token in [12, 46, 47, 48, 49, 50, 51, 52, 53, 54, 55, 56, 58, 59, 61, 62, 63, 64, 84, 85, 86]:
                self.state = 271
                self.index()
                self.state = 276
                self._errHandler.sync(self)
                _alt = self._interp.adaptivePredict(self._input,33,self._ctx)
                while _alt!=2 and _alt!=ATN.INVALID_ALT_NUMBER:
                    if _alt==1:
                        self.state = 272
                        self.match(OpenQasm3Parser.T__14)
                        self.state = 273
                        self.index() 
                    self.state = 278
                    self._errHandler.sync(self)
                    _alt = self._interp.adaptivePredict(self._input,33,self._ctx)

                self.state = 280
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==15:
                    self.state = 279
                    self.match(OpenQasm3Parser.T__14)


                pass
            else:
                raise NoViableAltException(self)

            self.state = 284
            self.match(OpenQasm3Parser.T__22)
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class IndexContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def expression(self):
            return self.getTypedRuleContext(OpenQasm3Parser.ExpressionContext,0)


        def span(self):
            return self.getTypedRuleContext(OpenQasm3Parser.SpanContext,0)


        def getRuleIndex(self):
            return OpenQasm3Parser.RULE_index




    def index(self):

        localctx = OpenQasm3Parser.IndexContext(self, self._ctx, self.state)
        self.enterRule(localctx, 20, self.RULE_index)
        try:
            self.state = 288
            self._errHandler.sync(self)
            la_ = self._interp.adaptivePredict(self._input,36,self._ctx)
            if la_ == 1:
                self.enterOuterAlt(localctx, 1)
                self.state = 286
                self.expression(0)
                pass

            elif la_ == 2:
                self.enterOuterAlt(localctx, 2)
                self.state = 287
                self.span()
                pass


        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class SpanContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser
            self.first = None # ExpressionContext
            self.second = None # ExpressionContext
            self.third = None # ExpressionContext

        def expression(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(OpenQasm3Parser.ExpressionContext)
            else:
                return self.getTypedRuleContext(OpenQasm3Parser.ExpressionContext,i)


        def getRuleIndex(self):
            return OpenQasm3Parser.RULE_span




    def span(self):

        localctx = OpenQasm3Parser.SpanContext(self, self._ctx, self.state)
        self.enterRule(localctx, 22, self.RULE_span)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 291
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if (((_la) & ~0x3f) == 0 and ((1 << _la) & -1297177430171054080) != 0) or ((((_la - 64)) & ~0x3f) == 0 and ((1 << (_la - 64)) & 7340033) != 0):
                self.state = 290
                localctx.first = self.expression(0)


            self.state = 293
            self.match(OpenQasm3Parser.T__45)
            self.state = 295
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if (((_la) & ~0x3f) == 0 and ((1 << _la) & -1297177430171054080) != 0) or ((((_la - 64)) & ~0x3f) == 0 and ((1 << (_la - 64)) & 7340033) != 0):
                self.state = 294
                localctx.second = self.expression(0)


            self.state = 301
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if _la==46:
                self.state = 297
                self.match(OpenQasm3Parser.T__45)
                self.state = 299
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if (((_la) & ~0x3f) == 0 and ((1 << _la) & -1297177430171054080) != 0) or ((((_la - 64)) & ~0x3f) == 0 and ((1 << (_la - 64)) & 7340033) != 0):
                    self.state = 298
                    localctx.third = self.expression(0)




        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class ItemsContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def value(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(OpenQasm3Parser.ValueContext)
            else:
                return self.getTypedRuleContext(OpenQasm3Parser.ValueContext,i)


        def getRuleIndex(self):
            return OpenQasm3Parser.RULE_items




    def items(self):

        localctx = OpenQasm3Parser.ItemsContext(self, self._ctx, self.state)
        self.enterRule(localctx, 24, self.RULE_items)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 303
            self.match(OpenQasm3Parser.T__36)
            self.state = 315
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if (((_la) & ~0x3f) == 0 and ((1 << _la) & -1297177288437133312) != 0) or ((((_la - 64)) & ~0x3f) == 0 and ((1 << (_la - 64)) & 7340033) != 0):
                self.state = 304
                self.value()
                self.state = 309
                self._errHandler.sync(self)
                _alt = self._interp.adaptivePredict(self._input,41,self._ctx)
                while _alt!=2 and _alt!=ATN.INVALID_ALT_NUMBER:
                    if _alt==1:
                        self.state = 305
                        self.match(OpenQasm3Parser.T__14)
                        self.state = 306
                        self.value() 
                    self.state = 311
                    self._errHandler.sync(self)
                    _alt = self._interp.adaptivePredict(self._input,41,self._ctx)

                self.state = 313
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==15:
                    self.state = 312
                    self.match(OpenQasm3Parser.T__14)




            self.state = 317
            self.match(OpenQasm3Parser.T__37)
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class ValueContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def expression(self):
            return self.getTypedRuleContext(OpenQasm3Parser.ExpressionContext,0)


        def items(self):
            return self.getTypedRuleContext(OpenQasm3Parser.ItemsContext,0)


        def operand(self):
            return self.getTypedRuleContext(OpenQasm3Parser.OperandContext,0)


        def getRuleIndex(self):
            return OpenQasm3Parser.RULE_value




    def value(self):

        localctx = OpenQasm3Parser.ValueContext(self, self._ctx, self.state)
        self.enterRule(localctx, 26, self.RULE_value)
        try:
            self.state = 323
            self._errHandler.sync(self)
            token = self._input.LA(1)
            if token in [12, 47, 48, 49, 50, 51, 52, 53, 54, 55, 56, 58, 59, 61, 62, 63, 64, 84, 85, 86]:
                self.enterOuterAlt(localctx, 1)
                self.state = 319
                self.expression(0)
                pass
            elif token in [37]:
                self.enterOuterAlt(localctx, 2)
                self.state = 320
                self.items()
                pass
            elif token in [32]:
                self.enterOuterAlt(localctx, 3)
                self.state = 321
                self.match(OpenQasm3Parser.T__31)
                self.state = 322
                self.operand()
                pass
            else:
                raise NoViableAltException(self)

        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class ExpressionsContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def expression(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(OpenQasm3Parser.ExpressionContext)
            else:
                return self.getTypedRuleContext(OpenQasm3Parser.ExpressionContext,i)


        def getRuleIndex(self):
            return OpenQasm3Parser.RULE_expressions




    def expressions(self):

        localctx = OpenQasm3Parser.ExpressionsContext(self, self._ctx, self.state)
        self.enterRule(localctx, 28, self.RULE_expressions)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 325
            self.expression(0)
            self.state = 330
            self._errHandler.sync(self)
            _alt = self._interp.adaptivePredict(self._input,45,self._ctx)
            while _alt!=2 and _alt!=ATN.INVALID_ALT_NUMBER:
                if _alt==1:
                    self.state = 326
                    self.match(OpenQasm3Parser.T__14)
                    self.state = 327
                    self.expression(0) 
                self.state = 332
                self._errHandler.sync(self)
                _alt = self._interp.adaptivePredict(self._input,45,self._ctx)

            self.state = 334
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if _la==15:
                self.state = 333
                self.match(OpenQasm3Parser.T__14)


        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class TypeNameContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser
            self.kind = None # Token

        def designator(self):
            return self.getTypedRuleContext(OpenQasm3Parser.DesignatorContext,0)


        def typeName(self):
            return self.getTypedRuleContext(OpenQasm3Parser.TypeNameContext,0)


        def expressions(self):
            return self.getTypedRuleContext(OpenQasm3Parser.ExpressionsContext,0)


        def expression(self):
            return self.getTypedRuleContext(OpenQasm3Parser.ExpressionContext,0)


        def getRuleIndex(self):
            return OpenQasm3Parser.RULE_typeName




    def typeName(self):

        localctx = OpenQasm3Parser.TypeNameContext(self, self._ctx, self.state)
        self.enterRule(localctx, 30, self.RULE_typeName)
        self._la = 0 # Token type
        try:
            self.state = 362
            self._errHandler.sync(self)
            token = self._input.LA(1)
            if token in [47, 48, 49, 50, 51, 52]:
                self.enterOuterAlt(localctx, 1)
                self.state = 336
                localctx.kind = self._input.LT(1)
                _la = self._input.LA(1)
                if not((((_la) & ~0x3f) == 0 and ((1 << _la) & 8866461766385664) != 0)):
                    localctx.kind = self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                self.state = 338
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==22:
                    self.state = 337
                    self.designator()


                pass
            elif token in [53, 54]:
                self.enterOuterAlt(localctx, 2)
                self.state = 340
                localctx.kind = self._input.LT(1)
                _la = self._input.LA(1)
                if not(_la==53 or _la==54):
                    localctx.kind = self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                pass
            elif token in [55]:
                self.enterOuterAlt(localctx, 3)
                self.state = 341
                localctx.kind = self.match(OpenQasm3Parser.T__54)
                self.state = 348
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==22:
                    self.state = 342
                    self.match(OpenQasm3Parser.T__21)
                    self.state = 343
                    self.match(OpenQasm3Parser.T__50)
                    self.state = 345
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)
                    if _la==22:
                        self.state = 344
                        self.designator()


                    self.state = 347
                    self.match(OpenQasm3Parser.T__22)


                pass
            elif token in [56]:
                self.enterOuterAlt(localctx, 4)
                self.state = 350
                localctx.kind = self.match(OpenQasm3Parser.T__55)
                self.state = 351
                self.match(OpenQasm3Parser.T__21)
                self.state = 352
                self.typeName()
                self.state = 353
                self.match(OpenQasm3Parser.T__14)
                self.state = 358
                self._errHandler.sync(self)
                token = self._input.LA(1)
                if token in [12, 47, 48, 49, 50, 51, 52, 53, 54, 55, 56, 58, 59, 61, 62, 63, 64, 84, 85, 86]:
                    self.state = 354
                    self.expressions()
                    pass
                elif token in [57]:
                    self.state = 355
                    self.match(OpenQasm3Parser.T__56)
                    self.state = 356
                    self.match(OpenQasm3Parser.T__8)
                    self.state = 357
                    self.expression(0)
                    pass
                else:
                    raise NoViableAltException(self)

                self.state = 360
                self.match(OpenQasm3Parser.T__22)
                pass
            else:
                raise NoViableAltException(self)

        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class ExpressionContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser


        def getRuleIndex(self):
            return OpenQasm3Parser.RULE_expression

     
        def copyFrom(self, ctx:ParserRuleContext):
            super().copyFrom(ctx)


    class CallContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm3Parser.ExpressionContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def NAME(self):
            return self.getToken(OpenQasm3Parser.NAME, 0)
        def expressions(self):
            return self.getTypedRuleContext(OpenQasm3Parser.ExpressionsContext,0)



    class NumberContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm3Parser.ExpressionContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def NUMBER(self):
            return self.getToken(OpenQasm3Parser.NUMBER, 0)


    class CastContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm3Parser.ExpressionContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def typeName(self):
            return self.getTypedRuleContext(OpenQasm3Parser.TypeNameContext,0)

        def expression(self):
            return self.getTypedRuleContext(OpenQasm3Parser.ExpressionContext,0)



    class ParenthesesContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm3Parser.ExpressionContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def expression(self):
            return self.getTypedRuleContext(OpenQasm3Parser.ExpressionContext,0)



    class QuantityContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm3Parser.ExpressionContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def NUMBER(self):
            return self.getToken(OpenQasm3Parser.NUMBER, 0)
        def NAME(self):
            return self.getToken(OpenQasm3Parser.NAME, 0)


    class BitStringContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm3Parser.ExpressionContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def STRING(self):
            return self.getToken(OpenQasm3Parser.STRING, 0)


    class IndexedContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm3Parser.ExpressionContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def expression(self):
            return self.getTypedRuleContext(OpenQasm3Parser.ExpressionContext,0)

        def subscript(self):
            return self.getTypedRuleContext(OpenQasm3Parser.SubscriptContext,0)



    class BinaryContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm3Parser.ExpressionContext
            super().__init__(parser)
            self.op = None # Token
            self.copyFrom(ctx)

        def expression(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(OpenQasm3Parser.ExpressionContext)
            else:
                return self.getTypedRuleContext(OpenQasm3Parser.ExpressionContext,i)



    class NameContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm3Parser.ExpressionContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def NAME(self):
            return self.getToken(OpenQasm3Parser.NAME, 0)


    class UnaryContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm3Parser.ExpressionContext
            super().__init__(parser)
            self.op = None # Token
            self.copyFrom(ctx)

        def expression(self):
            return self.getTypedRuleContext(OpenQasm3Parser.ExpressionContext,0)



    class PowerContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm3Parser.ExpressionContext
            super().__init__(parser)
            self.op = None # Token
            self.copyFrom(ctx)

        def expression(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(OpenQasm3Parser.ExpressionContext)
            else:
                return self.getTypedRuleContext(OpenQasm3Parser.ExpressionContext,i)



    class MembershipContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a OpenQasm3Parser.ExpressionContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def expression(self):
            return self.getTypedRuleContext(OpenQasm3Parser.ExpressionContext,0)

        def items(self):
            return self.getTypedRuleContext(OpenQasm3Parser.ItemsContext,0)




    def expression(self, _p:int=0):
        _parentctx = self._ctx
        _parentState = self.state
        localctx = OpenQasm3Parser.ExpressionContext(self, self._ctx, _parentState)
        _prevctx = localctx
        _startState = 32
        self.enterRecursionRule(localctx, 32, self.RULE_expression, _p)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 387
            self._errHandler.sync(self)
            la_ = self._interp.adaptivePredict(self._input,53,self._ctx)
            if la_ == 1:
                localctx = OpenQasm3Parser.QuantityContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx

                self.state = 365
                self.match(OpenQasm3Parser.NUMBER)
                self.state = 366
                self.match(OpenQasm3Parser.NAME)
                pass

            elif la_ == 2:
                localctx = OpenQasm3Parser.NumberContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 367
                _la = self._input.LA(1)
                if not(((((_la - 58)) & ~0x3f) == 0 and ((1 << (_la - 58)) & 134217731) != 0)):
                    self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                pass

            elif la_ == 3:
                localctx = OpenQasm3Parser.BitStringContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 368
                self.match(OpenQasm3Parser.STRING)
                pass

            elif la_ == 4:
                localctx = OpenQasm3Parser.CastContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 369
                self.typeName()
                self.state = 370
                self.match(OpenQasm3Parser.T__11)
                self.state = 371
                self.expression(0)
                self.state = 372
                self.match(OpenQasm3Parser.T__12)
                pass

            elif la_ == 5:
                localctx = OpenQasm3Parser.CallContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 374
                self.match(OpenQasm3Parser.NAME)
                self.state = 375
                self.match(OpenQasm3Parser.T__11)
                self.state = 377
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if (((_la) & ~0x3f) == 0 and ((1 << _la) & -1297177430171054080) != 0) or ((((_la - 64)) & ~0x3f) == 0 and ((1 << (_la - 64)) & 7340033) != 0):
                    self.state = 376
                    self.expressions()


                self.state = 379
                self.match(OpenQasm3Parser.T__12)
                pass

            elif la_ == 6:
                localctx = OpenQasm3Parser.NameContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 380
                self.match(OpenQasm3Parser.NAME)
                pass

            elif la_ == 7:
                localctx = OpenQasm3Parser.ParenthesesContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 381
                self.match(OpenQasm3Parser.T__11)
                self.state = 382
                self.expression(0)
                self.state = 383
                self.match(OpenQasm3Parser.T__12)
                pass

            elif la_ == 8:
                localctx = OpenQasm3Parser.UnaryContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 385
                localctx.op = self._input.LT(1)
                _la = self._input.LA(1)
                if not(((((_la - 61)) & ~0x3f) == 0 and ((1 << (_la - 61)) & 15) != 0)):
                    localctx.op = self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                self.state = 386
                self.expression(13)
                pass


            self._ctx.stop = self._input.LT(-1)
            self.state = 432
            self._errHandler.sync(self)
            _alt = self._interp.adaptivePredict(self._input,55,self._ctx)
            while _alt!=2 and _alt!=ATN.INVALID_ALT_NUMBER:
                if _alt==1:
                    if self._parseListeners is not None:
                        self.triggerExitRuleEvent()
                    _prevctx = localctx
                    self.state = 430
                    self._errHandler.sync(self)
                    la_ = self._interp.adaptivePredict(self._input,54,self._ctx)
                    if la_ == 1:
                        localctx = OpenQasm3Parser.PowerContext(self, OpenQasm3Parser.ExpressionContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 389
                        if not self.precpred(self._ctx, 14):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 14)")
                        self.state = 390
                        localctx.op = self.match(OpenQasm3Parser.T__59)
                        self.state = 391
                        self.expression(14)
                        pass

                    elif la_ == 2:
                        localctx = OpenQasm3Parser.BinaryContext(self, OpenQasm3Parser.ExpressionContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 392
                        if not self.precpred(self._ctx, 12):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 12)")
                        self.state = 393
                        localctx.op = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not(((((_la - 65)) & ~0x3f) == 0 and ((1 << (_la - 65)) & 7) != 0)):
                            localctx.op = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 394
                        self.expression(13)
                        pass

                    elif la_ == 3:
                        localctx = OpenQasm3Parser.BinaryContext(self, OpenQasm3Parser.ExpressionContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 395
                        if not self.precpred(self._ctx, 11):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 11)")
                        self.state = 396
                        localctx.op = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not(_la==61 or _la==62):
                            localctx.op = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 397
                        self.expression(12)
                        pass

                    elif la_ == 4:
                        localctx = OpenQasm3Parser.BinaryContext(self, OpenQasm3Parser.ExpressionContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 398
                        if not self.precpred(self._ctx, 10):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 10)")
                        self.state = 399
                        localctx.op = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not(_la==68 or _la==69):
                            localctx.op = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 400
                        self.expression(11)
                        pass

                    elif la_ == 5:
                        localctx = OpenQasm3Parser.BinaryContext(self, OpenQasm3Parser.ExpressionContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 401
                        if not self.precpred(self._ctx, 9):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 9)")
                        self.state = 402
                        localctx.op = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not(((((_la - 70)) & ~0x3f) == 0 and ((1 << (_la - 70)) & 15) != 0)):
                            localctx.op = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 403
                        self.expression(10)
                        pass

                    elif la_ == 6:
                        localctx = OpenQasm3Parser.BinaryContext(self, OpenQasm3Parser.ExpressionContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 404
                        if not self.precpred(self._ctx, 7):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 7)")
                        self.state = 405
                        localctx.op = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not(_la==74 or _la==75):
                            localctx.op = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 406
                        self.expression(8)
                        pass

                    elif la_ == 7:
                        localctx = OpenQasm3Parser.BinaryContext(self, OpenQasm3Parser.ExpressionContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 407
                        if not self.precpred(self._ctx, 6):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 6)")
                        self.state = 408
                        localctx.op = self.match(OpenQasm3Parser.T__75)
                        self.state = 409
                        self.expression(7)
                        pass

                    elif la_ == 8:
                        localctx = OpenQasm3Parser.BinaryContext(self, OpenQasm3Parser.ExpressionContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 410
                        if not self.precpred(self._ctx, 5):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 5)")
                        self.state = 411
                        localctx.op = self.match(OpenQasm3Parser.T__76)
                        self.state = 412
                        self.expression(6)
                        pass

                    elif la_ == 9:
                        localctx = OpenQasm3Parser.BinaryContext(self, OpenQasm3Parser.ExpressionContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 413
                        if not self.precpred(self._ctx, 4):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 4)")
                        self.state = 414
                        localctx.op = self.match(OpenQasm3Parser.T__77)
                        self.state = 415
                        self.expression(5)
                        pass

                    elif la_ == 10:
                        localctx = OpenQasm3Parser.BinaryContext(self, OpenQasm3Parser.ExpressionContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 416
                        if not self.precpred(self._ctx, 3):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 3)")
                        self.state = 417
                        localctx.op = self.match(OpenQasm3Parser.T__78)
                        self.state = 418
                        self.expression(4)
                        pass

                    elif la_ == 11:
                        localctx = OpenQasm3Parser.BinaryContext(self, OpenQasm3Parser.ExpressionContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 419
                        if not self.precpred(self._ctx, 2):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 2)")
                        self.state = 420
                        localctx.op = self.match(OpenQasm3Parser.T__79)
                        self.state = 421
                        self.expression(3)
                        pass

                    elif la_ == 12:
                        localctx = OpenQasm3Parser.BinaryContext(self, OpenQasm3Parser.ExpressionContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 422
                        if not self.precpred(self._ctx, 1):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 1)")
                        self.state = 423
                        localctx.op = self.match(OpenQasm3Parser.T__80)
                        self.state = 424
                        self.expression(2)
                        pass

                    elif la_ == 13:
                        localctx = OpenQasm3Parser.IndexedContext(self, OpenQasm3Parser.ExpressionContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 425
                        if not self.precpred(self._ctx, 15):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 15)")
                        self.state = 426
                        self.subscript()
                        pass

                    elif la_ == 14:
                        localctx = OpenQasm3Parser.MembershipContext(self, OpenQasm3Parser.ExpressionContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 427
                        if not self.precpred(self._ctx, 8):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 8)")
                        self.state = 428
                        self.match(OpenQasm3Parser.T__20)
                        self.state = 429
                        self.items()
                        pass

             
                self.state = 434
                self._errHandler.sync(self)
                _alt = self._interp.adaptivePredict(self._input,55,self._ctx)

        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.unrollRecursionContexts(_parentctx)
        return localctx



    def sempred(self, localctx:RuleContext, ruleIndex:int, predIndex:int):
        if self._predicates == None:
            self._predicates = dict()
        self._predicates[16] = self.expression_sempred
        pred = self._predicates.get(ruleIndex, None)
        if pred is None:
            raise Exception("No predicate with index:" + str(ruleIndex))
        else:
            return pred(localctx, predIndex)

    def expression_sempred(self, localctx:ExpressionContext, predIndex:int):
            if predIndex == 0:
                return self.precpred(self._ctx, 14)
         

            if predIndex == 1:
                return self.precpred(self._ctx, 12)
         

            if predIndex == 2:
                return self.precpred(self._ctx, 11)
         

            if predIndex == 3:
                return self.precpred(self._ctx, 10)
         

            if predIndex == 4:
                return self.precpred(self._ctx, 9)
         

            if predIndex == 5:
                return self.precpred(self._ctx, 7)
         

            if predIndex == 6:
                return self.precpred(self._ctx, 6)
         

            if predIndex == 7:
                return self.precpred(self._ctx, 5)
         

            if predIndex == 8:
                return self.precpred(self._ctx, 4)
         

            if predIndex == 9:
                return self.precpred(self._ctx, 3)
         

            if predIndex == 10:
                return self.precpred(self._ctx, 2)
         

            if predIndex == 11:
                return self.precpred(self._ctx, 1)
         

            if predIndex == 12:
                return self.precpred(self._ctx, 15)
         

            if predIndex == 13:
                return self.precpred(self._ctx, 8)
         




