# Generated from Cqasm2.g4 by ANTLR 4.13.2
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
        4,1,73,565,2,0,7,0,2,1,7,1,2,2,7,2,2,3,7,3,2,4,7,4,2,5,7,5,2,6,7,
        6,2,7,7,7,2,8,7,8,2,9,7,9,2,10,7,10,2,11,7,11,2,12,7,12,2,13,7,13,
        2,14,7,14,2,15,7,15,2,16,7,16,2,17,7,17,2,18,7,18,2,19,7,19,2,20,
        7,20,2,21,7,21,2,22,7,22,2,23,7,23,2,24,7,24,2,25,7,25,2,26,7,26,
        2,27,7,27,1,0,5,0,58,8,0,10,0,12,0,61,9,0,1,0,1,0,1,0,1,0,3,0,67,
        8,0,1,0,3,0,70,8,0,1,0,1,0,1,1,1,1,1,1,1,2,1,2,1,2,1,3,1,3,1,3,1,
        3,5,3,84,8,3,10,3,12,3,87,9,3,1,4,5,4,90,8,4,10,4,12,4,93,9,4,1,
        4,3,4,96,8,4,1,5,1,5,1,6,1,6,1,6,5,6,103,8,6,10,6,12,6,106,9,6,1,
        7,5,7,109,8,7,10,7,12,7,112,9,7,1,7,1,7,1,7,1,7,1,8,1,8,1,8,5,8,
        121,8,8,10,8,12,8,124,9,8,1,8,1,8,5,8,128,8,8,10,8,12,8,131,9,8,
        3,8,133,8,8,1,9,1,9,5,9,137,8,9,10,9,12,9,140,9,9,1,9,1,9,1,9,3,
        9,145,8,9,1,9,5,9,148,8,9,10,9,12,9,151,9,9,1,9,5,9,154,8,9,10,9,
        12,9,157,9,9,1,9,5,9,160,8,9,10,9,12,9,163,9,9,3,9,165,8,9,1,9,1,
        9,1,9,1,9,1,9,1,9,1,9,3,9,174,8,9,1,9,1,9,3,9,178,8,9,1,9,1,9,1,
        9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,3,9,194,8,9,1,9,1,
        9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,3,9,205,8,9,1,9,1,9,3,9,209,8,9,1,
        9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,
        9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,3,9,235,8,9,1,9,1,9,3,9,239,8,9,1,
        10,1,10,1,10,1,10,1,10,1,10,5,10,247,8,10,10,10,12,10,250,9,10,1,
        10,1,10,1,10,3,10,255,8,10,3,10,257,8,10,1,11,1,11,1,11,5,11,262,
        8,11,10,11,12,11,265,9,11,1,12,1,12,3,12,269,8,12,1,12,1,12,3,12,
        273,8,12,1,12,1,12,3,12,277,8,12,1,12,1,12,3,12,281,8,12,1,12,3,
        12,284,8,12,1,12,5,12,287,8,12,10,12,12,12,290,9,12,1,13,1,13,1,
        13,3,13,295,8,13,1,13,1,13,1,13,5,13,300,8,13,10,13,12,13,303,9,
        13,1,14,1,14,1,14,1,15,1,15,1,15,3,15,311,8,15,1,16,1,16,5,16,315,
        8,16,10,16,12,16,318,9,16,1,16,1,16,3,16,322,8,16,1,17,1,17,1,17,
        5,17,327,8,17,10,17,12,17,330,9,17,1,17,1,17,1,18,1,18,1,19,1,19,
        1,19,1,19,1,19,1,19,1,19,1,19,1,19,1,19,1,19,1,19,1,19,3,19,349,
        8,19,1,20,1,20,1,20,1,20,1,20,1,20,1,20,1,20,1,20,1,20,1,20,1,20,
        1,20,1,20,1,20,1,20,1,20,1,20,1,20,1,20,1,20,5,20,372,8,20,10,20,
        12,20,375,9,20,1,21,1,21,1,21,1,21,1,21,1,21,1,21,1,21,1,21,1,21,
        1,21,1,21,1,21,1,21,1,21,1,21,1,21,1,21,5,21,395,8,21,10,21,12,21,
        398,9,21,1,22,1,22,1,22,1,22,1,22,1,22,1,22,1,22,1,22,1,22,1,22,
        1,22,1,22,1,22,1,22,5,22,415,8,22,10,22,12,22,418,9,22,1,23,1,23,
        1,23,1,23,1,23,1,23,1,23,3,23,427,8,23,1,23,1,23,1,23,1,23,1,23,
        1,23,1,23,1,23,5,23,437,8,23,10,23,12,23,440,9,23,1,23,1,23,1,23,
        5,23,445,8,23,10,23,12,23,448,9,23,1,23,5,23,451,8,23,10,23,12,23,
        454,9,23,1,23,5,23,457,8,23,10,23,12,23,460,9,23,1,23,1,23,1,23,
        1,23,5,23,466,8,23,10,23,12,23,469,9,23,1,23,1,23,4,23,473,8,23,
        11,23,12,23,474,1,23,1,23,5,23,479,8,23,10,23,12,23,482,9,23,1,23,
        5,23,485,8,23,10,23,12,23,488,9,23,1,23,1,23,1,23,1,23,1,23,1,23,
        1,23,1,23,1,23,1,23,1,23,1,23,1,23,1,23,1,23,1,23,1,23,1,23,1,23,
        3,23,509,8,23,1,23,1,23,1,23,1,23,1,23,1,23,1,23,1,23,1,23,1,23,
        1,23,1,23,1,23,1,23,1,23,1,23,1,23,1,23,1,23,1,23,5,23,531,8,23,
        10,23,12,23,534,9,23,1,24,1,24,1,24,5,24,539,8,24,10,24,12,24,542,
        9,24,1,25,1,25,1,25,5,25,547,8,25,10,25,12,25,550,9,25,1,26,1,26,
        1,26,5,26,555,8,26,10,26,12,26,558,9,26,1,27,1,27,1,27,3,27,563,
        8,27,1,27,0,4,40,42,44,46,28,0,2,4,6,8,10,12,14,16,18,20,22,24,26,
        28,30,32,34,36,38,40,42,44,46,48,50,52,54,0,16,2,0,1,1,69,69,1,0,
        9,10,1,0,65,66,1,0,28,28,1,0,3,4,7,0,9,12,15,16,19,22,24,25,29,36,
        63,64,66,66,3,0,9,10,30,31,33,33,2,0,34,34,36,36,2,0,32,32,35,35,
        2,0,37,38,43,44,1,0,45,46,2,0,63,63,67,67,1,0,51,52,1,0,53,56,1,
        0,58,61,1,0,53,54,633,0,59,1,0,0,0,2,73,1,0,0,0,4,76,1,0,0,0,6,79,
        1,0,0,0,8,91,1,0,0,0,10,97,1,0,0,0,12,99,1,0,0,0,14,110,1,0,0,0,
        16,132,1,0,0,0,18,238,1,0,0,0,20,240,1,0,0,0,22,258,1,0,0,0,24,266,
        1,0,0,0,26,294,1,0,0,0,28,304,1,0,0,0,30,307,1,0,0,0,32,321,1,0,
        0,0,34,323,1,0,0,0,36,333,1,0,0,0,38,348,1,0,0,0,40,350,1,0,0,0,
        42,376,1,0,0,0,44,399,1,0,0,0,46,508,1,0,0,0,48,535,1,0,0,0,50,543,
        1,0,0,0,52,551,1,0,0,0,54,559,1,0,0,0,56,58,3,10,5,0,57,56,1,0,0,
        0,58,61,1,0,0,0,59,57,1,0,0,0,59,60,1,0,0,0,60,69,1,0,0,0,61,59,
        1,0,0,0,62,66,5,62,0,0,63,64,3,10,5,0,64,65,3,6,3,0,65,67,1,0,0,
        0,66,63,1,0,0,0,66,67,1,0,0,0,67,70,1,0,0,0,68,70,3,6,3,0,69,62,
        1,0,0,0,69,68,1,0,0,0,70,71,1,0,0,0,71,72,5,0,0,1,72,1,1,0,0,0,73,
        74,3,6,3,0,74,75,5,0,0,1,75,3,1,0,0,0,76,77,3,40,20,0,77,78,5,0,
        0,1,78,5,1,0,0,0,79,85,3,8,4,0,80,81,3,10,5,0,81,82,3,8,4,0,82,84,
        1,0,0,0,83,80,1,0,0,0,84,87,1,0,0,0,85,83,1,0,0,0,85,86,1,0,0,0,
        86,7,1,0,0,0,87,85,1,0,0,0,88,90,3,12,6,0,89,88,1,0,0,0,90,93,1,
        0,0,0,91,89,1,0,0,0,91,92,1,0,0,0,92,95,1,0,0,0,93,91,1,0,0,0,94,
        96,3,16,8,0,95,94,1,0,0,0,95,96,1,0,0,0,96,9,1,0,0,0,97,98,7,0,0,
        0,98,11,1,0,0,0,99,100,5,66,0,0,100,104,5,2,0,0,101,103,3,28,14,
        0,102,101,1,0,0,0,103,106,1,0,0,0,104,102,1,0,0,0,104,105,1,0,0,
        0,105,13,1,0,0,0,106,104,1,0,0,0,107,109,5,69,0,0,108,107,1,0,0,
        0,109,112,1,0,0,0,110,108,1,0,0,0,110,111,1,0,0,0,111,113,1,0,0,
        0,112,110,1,0,0,0,113,114,5,3,0,0,114,115,3,6,3,0,115,116,5,4,0,
        0,116,15,1,0,0,0,117,122,3,24,12,0,118,119,5,5,0,0,119,121,3,24,
        12,0,120,118,1,0,0,0,121,124,1,0,0,0,122,120,1,0,0,0,122,123,1,0,
        0,0,123,133,1,0,0,0,124,122,1,0,0,0,125,129,3,18,9,0,126,128,3,28,
        14,0,127,126,1,0,0,0,128,131,1,0,0,0,129,127,1,0,0,0,129,130,1,0,
        0,0,130,133,1,0,0,0,131,129,1,0,0,0,132,117,1,0,0,0,132,125,1,0,
        0,0,133,17,1,0,0,0,134,138,5,3,0,0,135,137,3,10,5,0,136,135,1,0,
        0,0,137,140,1,0,0,0,138,136,1,0,0,0,138,139,1,0,0,0,139,164,1,0,
        0,0,140,138,1,0,0,0,141,155,3,24,12,0,142,145,5,5,0,0,143,145,3,
        10,5,0,144,142,1,0,0,0,144,143,1,0,0,0,145,149,1,0,0,0,146,148,3,
        10,5,0,147,146,1,0,0,0,148,151,1,0,0,0,149,147,1,0,0,0,149,150,1,
        0,0,0,150,152,1,0,0,0,151,149,1,0,0,0,152,154,3,24,12,0,153,144,
        1,0,0,0,154,157,1,0,0,0,155,153,1,0,0,0,155,156,1,0,0,0,156,161,
        1,0,0,0,157,155,1,0,0,0,158,160,3,10,5,0,159,158,1,0,0,0,160,163,
        1,0,0,0,161,159,1,0,0,0,161,162,1,0,0,0,162,165,1,0,0,0,163,161,
        1,0,0,0,164,141,1,0,0,0,164,165,1,0,0,0,165,166,1,0,0,0,166,239,
        5,4,0,0,167,168,3,38,19,0,168,173,5,66,0,0,169,170,5,6,0,0,170,171,
        3,40,20,0,171,172,5,7,0,0,172,174,1,0,0,0,173,169,1,0,0,0,173,174,
        1,0,0,0,174,177,1,0,0,0,175,176,5,8,0,0,176,178,3,40,20,0,177,175,
        1,0,0,0,177,178,1,0,0,0,178,239,1,0,0,0,179,180,7,1,0,0,180,239,
        3,40,20,0,181,182,5,11,0,0,182,183,5,66,0,0,183,184,5,8,0,0,184,
        239,3,40,20,0,185,193,5,12,0,0,186,187,5,66,0,0,187,188,5,13,0,0,
        188,194,3,40,20,0,189,190,3,40,20,0,190,191,5,14,0,0,191,192,5,66,
        0,0,192,194,1,0,0,0,193,186,1,0,0,0,193,189,1,0,0,0,194,239,1,0,
        0,0,195,196,5,15,0,0,196,197,3,40,20,0,197,198,5,8,0,0,198,199,3,
        40,20,0,199,239,1,0,0,0,200,201,5,16,0,0,201,202,5,66,0,0,202,204,
        5,17,0,0,203,205,3,22,11,0,204,203,1,0,0,0,204,205,1,0,0,0,205,208,
        1,0,0,0,206,207,5,13,0,0,207,209,3,22,11,0,208,206,1,0,0,0,208,209,
        1,0,0,0,209,210,1,0,0,0,210,211,5,18,0,0,211,239,3,14,7,0,212,213,
        5,19,0,0,213,214,5,66,0,0,214,215,5,8,0,0,215,216,5,6,0,0,216,217,
        3,52,26,0,217,218,5,7,0,0,218,219,3,14,7,0,219,239,1,0,0,0,220,239,
        3,20,10,0,221,222,5,20,0,0,222,223,3,40,20,0,223,224,5,21,0,0,224,
        225,5,66,0,0,225,239,1,0,0,0,226,227,5,22,0,0,227,239,5,68,0,0,228,
        229,5,23,0,0,229,234,5,66,0,0,230,231,5,17,0,0,231,232,3,40,20,0,
        232,233,5,18,0,0,233,235,1,0,0,0,234,230,1,0,0,0,234,235,1,0,0,0,
        235,239,1,0,0,0,236,237,5,24,0,0,237,239,3,30,15,0,238,134,1,0,0,
        0,238,167,1,0,0,0,238,179,1,0,0,0,238,181,1,0,0,0,238,185,1,0,0,
        0,238,195,1,0,0,0,238,200,1,0,0,0,238,212,1,0,0,0,238,220,1,0,0,
        0,238,221,1,0,0,0,238,226,1,0,0,0,238,228,1,0,0,0,238,236,1,0,0,
        0,239,19,1,0,0,0,240,241,5,20,0,0,241,242,5,17,0,0,242,243,3,40,
        20,0,243,244,5,18,0,0,244,256,3,14,7,0,245,247,5,69,0,0,246,245,
        1,0,0,0,247,250,1,0,0,0,248,246,1,0,0,0,248,249,1,0,0,0,249,251,
        1,0,0,0,250,248,1,0,0,0,251,254,5,25,0,0,252,255,3,14,7,0,253,255,
        3,20,10,0,254,252,1,0,0,0,254,253,1,0,0,0,255,257,1,0,0,0,256,248,
        1,0,0,0,256,257,1,0,0,0,257,21,1,0,0,0,258,263,5,66,0,0,259,260,
        5,14,0,0,260,262,5,66,0,0,261,259,1,0,0,0,262,265,1,0,0,0,263,261,
        1,0,0,0,263,264,1,0,0,0,264,23,1,0,0,0,265,263,1,0,0,0,266,283,7,
        2,0,0,267,269,3,26,13,0,268,267,1,0,0,0,268,269,1,0,0,0,269,272,
        1,0,0,0,270,271,5,13,0,0,271,273,3,26,13,0,272,270,1,0,0,0,272,273,
        1,0,0,0,273,284,1,0,0,0,274,276,5,17,0,0,275,277,3,48,24,0,276,275,
        1,0,0,0,276,277,1,0,0,0,277,280,1,0,0,0,278,279,5,13,0,0,279,281,
        3,48,24,0,280,278,1,0,0,0,280,281,1,0,0,0,281,282,1,0,0,0,282,284,
        5,18,0,0,283,268,1,0,0,0,283,274,1,0,0,0,284,288,1,0,0,0,285,287,
        3,28,14,0,286,285,1,0,0,0,287,290,1,0,0,0,288,286,1,0,0,0,288,289,
        1,0,0,0,289,25,1,0,0,0,290,288,1,0,0,0,291,292,3,38,19,0,292,293,
        5,14,0,0,293,295,1,0,0,0,294,291,1,0,0,0,294,295,1,0,0,0,295,296,
        1,0,0,0,296,301,3,42,21,0,297,298,5,14,0,0,298,300,3,42,21,0,299,
        297,1,0,0,0,300,303,1,0,0,0,301,299,1,0,0,0,301,302,1,0,0,0,302,
        27,1,0,0,0,303,301,1,0,0,0,304,305,5,26,0,0,305,306,3,30,15,0,306,
        29,1,0,0,0,307,308,3,36,18,0,308,310,3,36,18,0,309,311,3,32,16,0,
        310,309,1,0,0,0,310,311,1,0,0,0,311,31,1,0,0,0,312,316,5,27,0,0,
        313,315,8,3,0,0,314,313,1,0,0,0,315,318,1,0,0,0,316,314,1,0,0,0,
        316,317,1,0,0,0,317,319,1,0,0,0,318,316,1,0,0,0,319,322,5,28,0,0,
        320,322,3,34,17,0,321,312,1,0,0,0,321,320,1,0,0,0,322,33,1,0,0,0,
        323,328,5,3,0,0,324,327,3,34,17,0,325,327,8,4,0,0,326,324,1,0,0,
        0,326,325,1,0,0,0,327,330,1,0,0,0,328,326,1,0,0,0,328,329,1,0,0,
        0,329,331,1,0,0,0,330,328,1,0,0,0,331,332,5,4,0,0,332,35,1,0,0,0,
        333,334,7,5,0,0,334,37,1,0,0,0,335,349,7,6,0,0,336,337,7,7,0,0,337,
        338,5,37,0,0,338,339,3,46,23,0,339,340,5,38,0,0,340,349,1,0,0,0,
        341,342,7,8,0,0,342,343,5,37,0,0,343,344,3,46,23,0,344,345,5,14,
        0,0,345,346,3,46,23,0,346,347,5,38,0,0,347,349,1,0,0,0,348,335,1,
        0,0,0,348,336,1,0,0,0,348,341,1,0,0,0,349,39,1,0,0,0,350,351,6,20,
        -1,0,351,352,3,44,22,0,352,373,1,0,0,0,353,354,10,5,0,0,354,355,
        5,5,0,0,355,372,3,40,20,6,356,357,10,4,0,0,357,358,5,39,0,0,358,
        372,3,40,20,5,359,360,10,3,0,0,360,361,5,40,0,0,361,372,3,40,20,
        4,362,363,10,2,0,0,363,364,5,41,0,0,364,372,3,40,20,3,365,366,10,
        1,0,0,366,367,5,42,0,0,367,368,3,40,20,0,368,369,5,2,0,0,369,370,
        3,40,20,1,370,372,1,0,0,0,371,353,1,0,0,0,371,356,1,0,0,0,371,359,
        1,0,0,0,371,362,1,0,0,0,371,365,1,0,0,0,372,375,1,0,0,0,373,371,
        1,0,0,0,373,374,1,0,0,0,374,41,1,0,0,0,375,373,1,0,0,0,376,377,6,
        21,-1,0,377,378,3,44,22,0,378,396,1,0,0,0,379,380,10,4,0,0,380,381,
        5,39,0,0,381,395,3,42,21,5,382,383,10,3,0,0,383,384,5,40,0,0,384,
        395,3,42,21,4,385,386,10,2,0,0,386,387,5,41,0,0,387,395,3,42,21,
        3,388,389,10,1,0,0,389,390,5,42,0,0,390,391,3,42,21,0,391,392,5,
        2,0,0,392,393,3,42,21,1,393,395,1,0,0,0,394,379,1,0,0,0,394,382,
        1,0,0,0,394,385,1,0,0,0,394,388,1,0,0,0,395,398,1,0,0,0,396,394,
        1,0,0,0,396,397,1,0,0,0,397,43,1,0,0,0,398,396,1,0,0,0,399,400,6,
        22,-1,0,400,401,3,46,23,0,401,416,1,0,0,0,402,403,10,4,0,0,403,404,
        7,9,0,0,404,415,3,44,22,5,405,406,10,3,0,0,406,407,7,10,0,0,407,
        415,3,44,22,4,408,409,10,2,0,0,409,410,5,47,0,0,410,415,3,44,22,
        3,411,412,10,1,0,0,412,413,5,48,0,0,413,415,3,44,22,2,414,402,1,
        0,0,0,414,405,1,0,0,0,414,408,1,0,0,0,414,411,1,0,0,0,415,418,1,
        0,0,0,416,414,1,0,0,0,416,417,1,0,0,0,417,45,1,0,0,0,418,416,1,0,
        0,0,419,420,6,23,-1,0,420,509,7,11,0,0,421,509,5,29,0,0,422,509,
        5,68,0,0,423,424,5,66,0,0,424,426,5,17,0,0,425,427,3,48,24,0,426,
        425,1,0,0,0,426,427,1,0,0,0,427,428,1,0,0,0,428,509,5,18,0,0,429,
        509,5,66,0,0,430,431,5,17,0,0,431,432,3,40,20,0,432,433,5,18,0,0,
        433,509,1,0,0,0,434,438,5,3,0,0,435,437,5,69,0,0,436,435,1,0,0,0,
        437,440,1,0,0,0,438,436,1,0,0,0,438,439,1,0,0,0,439,441,1,0,0,0,
        440,438,1,0,0,0,441,452,3,40,20,0,442,446,5,14,0,0,443,445,5,69,
        0,0,444,443,1,0,0,0,445,448,1,0,0,0,446,444,1,0,0,0,446,447,1,0,
        0,0,447,449,1,0,0,0,448,446,1,0,0,0,449,451,3,40,20,0,450,442,1,
        0,0,0,451,454,1,0,0,0,452,450,1,0,0,0,452,453,1,0,0,0,453,458,1,
        0,0,0,454,452,1,0,0,0,455,457,5,69,0,0,456,455,1,0,0,0,457,460,1,
        0,0,0,458,456,1,0,0,0,458,459,1,0,0,0,459,461,1,0,0,0,460,458,1,
        0,0,0,461,462,5,4,0,0,462,509,1,0,0,0,463,467,5,49,0,0,464,466,5,
        69,0,0,465,464,1,0,0,0,466,469,1,0,0,0,467,465,1,0,0,0,467,468,1,
        0,0,0,468,470,1,0,0,0,469,467,1,0,0,0,470,480,3,50,25,0,471,473,
        3,10,5,0,472,471,1,0,0,0,473,474,1,0,0,0,474,472,1,0,0,0,474,475,
        1,0,0,0,475,476,1,0,0,0,476,477,3,50,25,0,477,479,1,0,0,0,478,472,
        1,0,0,0,479,482,1,0,0,0,480,478,1,0,0,0,480,481,1,0,0,0,481,486,
        1,0,0,0,482,480,1,0,0,0,483,485,3,10,5,0,484,483,1,0,0,0,485,488,
        1,0,0,0,486,484,1,0,0,0,486,487,1,0,0,0,487,489,1,0,0,0,488,486,
        1,0,0,0,489,490,5,50,0,0,490,509,1,0,0,0,491,492,5,6,0,0,492,493,
        3,48,24,0,493,494,5,7,0,0,494,509,1,0,0,0,495,496,5,17,0,0,496,497,
        3,38,19,0,497,498,5,18,0,0,498,499,3,46,23,7,499,509,1,0,0,0,500,
        501,5,17,0,0,501,502,7,12,0,0,502,503,3,40,20,0,503,504,5,18,0,0,
        504,505,3,46,23,6,505,509,1,0,0,0,506,507,7,13,0,0,507,509,3,46,
        23,5,508,419,1,0,0,0,508,421,1,0,0,0,508,422,1,0,0,0,508,423,1,0,
        0,0,508,429,1,0,0,0,508,430,1,0,0,0,508,434,1,0,0,0,508,463,1,0,
        0,0,508,491,1,0,0,0,508,495,1,0,0,0,508,500,1,0,0,0,508,506,1,0,
        0,0,509,532,1,0,0,0,510,511,10,4,0,0,511,512,5,57,0,0,512,531,3,
        46,23,4,513,514,10,3,0,0,514,515,7,14,0,0,515,531,3,46,23,4,516,
        517,10,2,0,0,517,518,7,15,0,0,518,531,3,46,23,3,519,520,10,1,0,0,
        520,521,7,12,0,0,521,531,3,46,23,2,522,523,10,9,0,0,523,524,5,6,
        0,0,524,525,3,52,26,0,525,526,5,7,0,0,526,531,1,0,0,0,527,528,10,
        8,0,0,528,529,5,23,0,0,529,531,5,66,0,0,530,510,1,0,0,0,530,513,
        1,0,0,0,530,516,1,0,0,0,530,519,1,0,0,0,530,522,1,0,0,0,530,527,
        1,0,0,0,531,534,1,0,0,0,532,530,1,0,0,0,532,533,1,0,0,0,533,47,1,
        0,0,0,534,532,1,0,0,0,535,540,3,40,20,0,536,537,5,14,0,0,537,539,
        3,40,20,0,538,536,1,0,0,0,539,542,1,0,0,0,540,538,1,0,0,0,540,541,
        1,0,0,0,541,49,1,0,0,0,542,540,1,0,0,0,543,548,3,42,21,0,544,545,
        5,14,0,0,545,547,3,42,21,0,546,544,1,0,0,0,547,550,1,0,0,0,548,546,
        1,0,0,0,548,549,1,0,0,0,549,51,1,0,0,0,550,548,1,0,0,0,551,556,3,
        54,27,0,552,553,5,14,0,0,553,555,3,54,27,0,554,552,1,0,0,0,555,558,
        1,0,0,0,556,554,1,0,0,0,556,557,1,0,0,0,557,53,1,0,0,0,558,556,1,
        0,0,0,559,562,3,40,20,0,560,561,5,2,0,0,561,563,3,40,20,0,562,560,
        1,0,0,0,562,563,1,0,0,0,563,55,1,0,0,0,64,59,66,69,85,91,95,104,
        110,122,129,132,138,144,149,155,161,164,173,177,193,204,208,234,
        238,248,254,256,263,268,272,276,280,283,288,294,301,310,316,321,
        326,328,348,371,373,394,396,414,416,426,438,446,452,458,467,474,
        480,486,508,530,532,540,548,556,562
    ]

class Cqasm2Parser ( Parser ):

    grammarFileName = "Cqasm2.g4"

    atn = ATNDeserializer().deserialize(serializedATN())

    decisionsToDFA = [ DFA(ds, i) for i, ds in enumerate(atn.decisionToState) ]

    sharedContextCache = PredictionContextCache()

    literalNames = [ "<INVALID>", "';'", "':'", "'{'", "'}'", "'|'", "'['", 
                     "']'", "'='", "'qubit'", "'qubits'", "'let'", "'map'", 
                     "'->'", "','", "'set'", "'def'", "'('", "')'", "'for'", 
                     "'if'", "'goto'", "'include'", "'.'", "'pragma'", "'else'", 
                     "'@'", "'{|'", "'|}'", "'im'", "'boolean'", "'double'", 
                     "'fixed'", "'float'", "'int'", "'ufixed'", "'uint'", 
                     "'<'", "'>'", "'&&'", "'^^'", "'||'", "'?'", "'<='", 
                     "'>='", "'=='", "'!='", "'&'", "'^'", "'[|'", "'|]'", 
                     "'<<'", "'>>'", "'+'", "'-'", "'!'", "'~'", "'**'", 
                     "'*'", "'/'", "'//'", "'%'", "<INVALID>", "<INVALID>", 
                     "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                     "<INVALID>", "'\\n'", "<INVALID>", "<INVALID>", "<INVALID>", 
                     "'/*'" ]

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
                      "<INVALID>", "<INVALID>", "VERSION", "CONSTANT", "RESERVED", 
                      "CONDITIONAL_NAME", "NAME", "NUMBER", "STRING", "NEWLINE", 
                      "SPACE", "LINE_COMMENT", "BLOCK_COMMENT", "OPEN_COMMENT" ]

    RULE_program = 0
    RULE_continuation = 1
    RULE_loneExpression = 2
    RULE_statements = 3
    RULE_line = 4
    RULE_separator = 5
    RULE_label = 6
    RULE_block = 7
    RULE_statement = 8
    RULE_construct = 9
    RULE_conditional = 10
    RULE_names = 11
    RULE_operation = 12
    RULE_operands = 13
    RULE_annotation = 14
    RULE_directive = 15
    RULE_data = 16
    RULE_object = 17
    RULE_word = 18
    RULE_typeName = 19
    RULE_expression = 20
    RULE_operand = 21
    RULE_comparison = 22
    RULE_arithmetic = 23
    RULE_expressions = 24
    RULE_row = 25
    RULE_indices = 26
    RULE_indexRange = 27

    ruleNames =  [ "program", "continuation", "loneExpression", "statements", 
                   "line", "separator", "label", "block", "statement", "construct", 
                   "conditional", "names", "operation", "operands", "annotation", 
                   "directive", "data", "object", "word", "typeName", "expression", 
                   "operand", "comparison", "arithmetic", "expressions", 
                   "row", "indices", "indexRange" ]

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
    VERSION=62
    CONSTANT=63
    RESERVED=64
    CONDITIONAL_NAME=65
    NAME=66
    NUMBER=67
    STRING=68
    NEWLINE=69
    SPACE=70
    LINE_COMMENT=71
    BLOCK_COMMENT=72
    OPEN_COMMENT=73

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

        def EOF(self):
            return self.getToken(Cqasm2Parser.EOF, 0)

        def VERSION(self):
            return self.getToken(Cqasm2Parser.VERSION, 0)

        def statements(self):
            return self.getTypedRuleContext(Cqasm2Parser.StatementsContext,0)


        def separator(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm2Parser.SeparatorContext)
            else:
                return self.getTypedRuleContext(Cqasm2Parser.SeparatorContext,i)


        def getRuleIndex(self):
            return Cqasm2Parser.RULE_program




    def program(self):

        localctx = Cqasm2Parser.ProgramContext(self, self._ctx, self.state)
        self.enterRule(localctx, 0, self.RULE_program)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 59
            self._errHandler.sync(self)
            _alt = self._interp.adaptivePredict(self._input,0,self._ctx)
            while _alt!=2 and _alt!=ATN.INVALID_ALT_NUMBER:
                if _alt==1:
                    self.state = 56
                    self.separator() 
                self.state = 61
                self._errHandler.sync(self)
                _alt = self._interp.adaptivePredict(self._input,0,self._ctx)

            self.state = 69
            self._errHandler.sync(self)
            token = self._input.LA(1)
            if token in [62]:
                self.state = 62
                self.match(Cqasm2Parser.VERSION)
                self.state = 66
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==1 or _la==69:
                    self.state = 63
                    self.separator()
                    self.state = 64
                    self.statements()


                pass
            elif token in [-1, 1, 3, 9, 10, 11, 12, 15, 16, 19, 20, 22, 23, 24, 30, 31, 32, 33, 34, 35, 36, 65, 66, 69]:
                self.state = 68
                self.statements()
                pass
            else:
                raise NoViableAltException(self)

            self.state = 71
            self.match(Cqasm2Parser.EOF)
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class ContinuationContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def statements(self):
            return self.getTypedRuleContext(Cqasm2Parser.StatementsContext,0)


        def EOF(self):
            return self.getToken(Cqasm2Parser.EOF, 0)

        def getRuleIndex(self):
            return Cqasm2Parser.RULE_continuation




    def continuation(self):

        localctx = Cqasm2Parser.ContinuationContext(self, self._ctx, self.state)
        self.enterRule(localctx, 2, self.RULE_continuation)
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 73
            self.statements()
            self.state = 74
            self.match(Cqasm2Parser.EOF)
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class LoneExpressionContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def expression(self):
            return self.getTypedRuleContext(Cqasm2Parser.ExpressionContext,0)


        def EOF(self):
            return self.getToken(Cqasm2Parser.EOF, 0)

        def getRuleIndex(self):
            return Cqasm2Parser.RULE_loneExpression




    def loneExpression(self):

        localctx = Cqasm2Parser.LoneExpressionContext(self, self._ctx, self.state)
        self.enterRule(localctx, 4, self.RULE_loneExpression)
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 76
            self.expression(0)
            self.state = 77
            self.match(Cqasm2Parser.EOF)
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class StatementsContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def line(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm2Parser.LineContext)
            else:
                return self.getTypedRuleContext(Cqasm2Parser.LineContext,i)


        def separator(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm2Parser.SeparatorContext)
            else:
                return self.getTypedRuleContext(Cqasm2Parser.SeparatorContext,i)


        def getRuleIndex(self):
            return Cqasm2Parser.RULE_statements




    def statements(self):

        localctx = Cqasm2Parser.StatementsContext(self, self._ctx, self.state)
        self.enterRule(localctx, 6, self.RULE_statements)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 79
            self.line()
            self.state = 85
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while _la==1 or _la==69:
                self.state = 80
                self.separator()
                self.state = 81
                self.line()
                self.state = 87
                self._errHandler.sync(self)
                _la = self._input.LA(1)

        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class LineContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def label(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm2Parser.LabelContext)
            else:
                return self.getTypedRuleContext(Cqasm2Parser.LabelContext,i)


        def statement(self):
            return self.getTypedRuleContext(Cqasm2Parser.StatementContext,0)


        def getRuleIndex(self):
            return Cqasm2Parser.RULE_line




    def line(self):

        localctx = Cqasm2Parser.LineContext(self, self._ctx, self.state)
        self.enterRule(localctx, 8, self.RULE_line)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 91
            self._errHandler.sync(self)
            _alt = self._interp.adaptivePredict(self._input,4,self._ctx)
            while _alt!=2 and _alt!=ATN.INVALID_ALT_NUMBER:
                if _alt==1:
                    self.state = 88
                    self.label() 
                self.state = 93
                self._errHandler.sync(self)
                _alt = self._interp.adaptivePredict(self._input,4,self._ctx)

            self.state = 95
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if ((((_la - 3)) & ~0x3f) == 0 and ((1 << (_la - 3)) & -4611686001377856575) != 0):
                self.state = 94
                self.statement()


        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class SeparatorContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def NEWLINE(self):
            return self.getToken(Cqasm2Parser.NEWLINE, 0)

        def getRuleIndex(self):
            return Cqasm2Parser.RULE_separator




    def separator(self):

        localctx = Cqasm2Parser.SeparatorContext(self, self._ctx, self.state)
        self.enterRule(localctx, 10, self.RULE_separator)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 97
            _la = self._input.LA(1)
            if not(_la==1 or _la==69):
                self._errHandler.recoverInline(self)
            else:
                self._errHandler.reportMatch(self)
                self.consume()
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class LabelContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def NAME(self):
            return self.getToken(Cqasm2Parser.NAME, 0)

        def annotation(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm2Parser.AnnotationContext)
            else:
                return self.getTypedRuleContext(Cqasm2Parser.AnnotationContext,i)


        def getRuleIndex(self):
            return Cqasm2Parser.RULE_label




    def label(self):

        localctx = Cqasm2Parser.LabelContext(self, self._ctx, self.state)
        self.enterRule(localctx, 12, self.RULE_label)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 99
            self.match(Cqasm2Parser.NAME)
            self.state = 100
            self.match(Cqasm2Parser.T__1)
            self.state = 104
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while _la==26:
                self.state = 101
                self.annotation()
                self.state = 106
                self._errHandler.sync(self)
                _la = self._input.LA(1)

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

        def statements(self):
            return self.getTypedRuleContext(Cqasm2Parser.StatementsContext,0)


        def NEWLINE(self, i:int=None):
            if i is None:
                return self.getTokens(Cqasm2Parser.NEWLINE)
            else:
                return self.getToken(Cqasm2Parser.NEWLINE, i)

        def getRuleIndex(self):
            return Cqasm2Parser.RULE_block




    def block(self):

        localctx = Cqasm2Parser.BlockContext(self, self._ctx, self.state)
        self.enterRule(localctx, 14, self.RULE_block)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 110
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while _la==69:
                self.state = 107
                self.match(Cqasm2Parser.NEWLINE)
                self.state = 112
                self._errHandler.sync(self)
                _la = self._input.LA(1)

            self.state = 113
            self.match(Cqasm2Parser.T__2)
            self.state = 114
            self.statements()
            self.state = 115
            self.match(Cqasm2Parser.T__3)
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
            return Cqasm2Parser.RULE_statement

     
        def copyFrom(self, ctx:ParserRuleContext):
            super().copyFrom(ctx)



    class PlainBundleContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm2Parser.StatementContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def operation(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm2Parser.OperationContext)
            else:
                return self.getTypedRuleContext(Cqasm2Parser.OperationContext,i)



    class AnnotatedContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm2Parser.StatementContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def construct(self):
            return self.getTypedRuleContext(Cqasm2Parser.ConstructContext,0)

        def annotation(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm2Parser.AnnotationContext)
            else:
                return self.getTypedRuleContext(Cqasm2Parser.AnnotationContext,i)




    def statement(self):

        localctx = Cqasm2Parser.StatementContext(self, self._ctx, self.state)
        self.enterRule(localctx, 16, self.RULE_statement)
        self._la = 0 # Token type
        try:
            self.state = 132
            self._errHandler.sync(self)
            token = self._input.LA(1)
            if token in [65, 66]:
                localctx = Cqasm2Parser.PlainBundleContext(self, localctx)
                self.enterOuterAlt(localctx, 1)
                self.state = 117
                self.operation()
                self.state = 122
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                while _la==5:
                    self.state = 118
                    self.match(Cqasm2Parser.T__4)
                    self.state = 119
                    self.operation()
                    self.state = 124
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)

                pass
            elif token in [3, 9, 10, 11, 12, 15, 16, 19, 20, 22, 23, 24, 30, 31, 32, 33, 34, 35, 36]:
                localctx = Cqasm2Parser.AnnotatedContext(self, localctx)
                self.enterOuterAlt(localctx, 2)
                self.state = 125
                self.construct()
                self.state = 129
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                while _la==26:
                    self.state = 126
                    self.annotation()
                    self.state = 131
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)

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


    class ConstructContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser


        def getRuleIndex(self):
            return Cqasm2Parser.RULE_construct

     
        def copyFrom(self, ctx:ParserRuleContext):
            super().copyFrom(ctx)



    class MacroContext(ConstructContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm2Parser.ConstructContext
            super().__init__(parser)
            self.inputs = None # NamesContext
            self.outputs = None # NamesContext
            self.copyFrom(ctx)

        def NAME(self):
            return self.getToken(Cqasm2Parser.NAME, 0)
        def block(self):
            return self.getTypedRuleContext(Cqasm2Parser.BlockContext,0)

        def names(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm2Parser.NamesContext)
            else:
                return self.getTypedRuleContext(Cqasm2Parser.NamesContext,i)



    class IncludeContext(ConstructContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm2Parser.ConstructContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def STRING(self):
            return self.getToken(Cqasm2Parser.STRING, 0)


    class MappingContext(ConstructContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm2Parser.ConstructContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def NAME(self):
            return self.getToken(Cqasm2Parser.NAME, 0)
        def expression(self):
            return self.getTypedRuleContext(Cqasm2Parser.ExpressionContext,0)



    class AssignmentContext(ConstructContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm2Parser.ConstructContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def expression(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm2Parser.ExpressionContext)
            else:
                return self.getTypedRuleContext(Cqasm2Parser.ExpressionContext,i)



    class SubcircuitContext(ConstructContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm2Parser.ConstructContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def NAME(self):
            return self.getToken(Cqasm2Parser.NAME, 0)
        def expression(self):
            return self.getTypedRuleContext(Cqasm2Parser.ExpressionContext,0)



    class IfGotoContext(ConstructContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm2Parser.ConstructContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def expression(self):
            return self.getTypedRuleContext(Cqasm2Parser.ExpressionContext,0)

        def NAME(self):
            return self.getToken(Cqasm2Parser.NAME, 0)


    class DeclarationContext(ConstructContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm2Parser.ConstructContext
            super().__init__(parser)
            self.size = None # ExpressionContext
            self.value = None # ExpressionContext
            self.copyFrom(ctx)

        def typeName(self):
            return self.getTypedRuleContext(Cqasm2Parser.TypeNameContext,0)

        def NAME(self):
            return self.getToken(Cqasm2Parser.NAME, 0)
        def expression(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm2Parser.ExpressionContext)
            else:
                return self.getTypedRuleContext(Cqasm2Parser.ExpressionContext,i)



    class PragmaContext(ConstructContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm2Parser.ConstructContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def directive(self):
            return self.getTypedRuleContext(Cqasm2Parser.DirectiveContext,0)



    class NamelessQubitsContext(ConstructContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm2Parser.ConstructContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def expression(self):
            return self.getTypedRuleContext(Cqasm2Parser.ExpressionContext,0)



    class LetContext(ConstructContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm2Parser.ConstructContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def NAME(self):
            return self.getToken(Cqasm2Parser.NAME, 0)
        def expression(self):
            return self.getTypedRuleContext(Cqasm2Parser.ExpressionContext,0)



    class ForLoopContext(ConstructContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm2Parser.ConstructContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def NAME(self):
            return self.getToken(Cqasm2Parser.NAME, 0)
        def indices(self):
            return self.getTypedRuleContext(Cqasm2Parser.IndicesContext,0)

        def block(self):
            return self.getTypedRuleContext(Cqasm2Parser.BlockContext,0)



    class IfElseContext(ConstructContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm2Parser.ConstructContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def conditional(self):
            return self.getTypedRuleContext(Cqasm2Parser.ConditionalContext,0)



    class BracedBundleContext(ConstructContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm2Parser.ConstructContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def separator(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm2Parser.SeparatorContext)
            else:
                return self.getTypedRuleContext(Cqasm2Parser.SeparatorContext,i)

        def operation(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm2Parser.OperationContext)
            else:
                return self.getTypedRuleContext(Cqasm2Parser.OperationContext,i)




    def construct(self):

        localctx = Cqasm2Parser.ConstructContext(self, self._ctx, self.state)
        self.enterRule(localctx, 18, self.RULE_construct)
        self._la = 0 # Token type
        try:
            self.state = 238
            self._errHandler.sync(self)
            la_ = self._interp.adaptivePredict(self._input,23,self._ctx)
            if la_ == 1:
                localctx = Cqasm2Parser.BracedBundleContext(self, localctx)
                self.enterOuterAlt(localctx, 1)
                self.state = 134
                self.match(Cqasm2Parser.T__2)
                self.state = 138
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                while _la==1 or _la==69:
                    self.state = 135
                    self.separator()
                    self.state = 140
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)

                self.state = 164
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==65 or _la==66:
                    self.state = 141
                    self.operation()
                    self.state = 155
                    self._errHandler.sync(self)
                    _alt = self._interp.adaptivePredict(self._input,14,self._ctx)
                    while _alt!=2 and _alt!=ATN.INVALID_ALT_NUMBER:
                        if _alt==1:
                            self.state = 144
                            self._errHandler.sync(self)
                            token = self._input.LA(1)
                            if token in [5]:
                                self.state = 142
                                self.match(Cqasm2Parser.T__4)
                                pass
                            elif token in [1, 69]:
                                self.state = 143
                                self.separator()
                                pass
                            else:
                                raise NoViableAltException(self)

                            self.state = 149
                            self._errHandler.sync(self)
                            _la = self._input.LA(1)
                            while _la==1 or _la==69:
                                self.state = 146
                                self.separator()
                                self.state = 151
                                self._errHandler.sync(self)
                                _la = self._input.LA(1)

                            self.state = 152
                            self.operation() 
                        self.state = 157
                        self._errHandler.sync(self)
                        _alt = self._interp.adaptivePredict(self._input,14,self._ctx)

                    self.state = 161
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)
                    while _la==1 or _la==69:
                        self.state = 158
                        self.separator()
                        self.state = 163
                        self._errHandler.sync(self)
                        _la = self._input.LA(1)



                self.state = 166
                self.match(Cqasm2Parser.T__3)
                pass

            elif la_ == 2:
                localctx = Cqasm2Parser.DeclarationContext(self, localctx)
                self.enterOuterAlt(localctx, 2)
                self.state = 167
                self.typeName()
                self.state = 168
                self.match(Cqasm2Parser.NAME)
                self.state = 173
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==6:
                    self.state = 169
                    self.match(Cqasm2Parser.T__5)
                    self.state = 170
                    localctx.size = self.expression(0)
                    self.state = 171
                    self.match(Cqasm2Parser.T__6)


                self.state = 177
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==8:
                    self.state = 175
                    self.match(Cqasm2Parser.T__7)
                    self.state = 176
                    localctx.value = self.expression(0)


                pass

            elif la_ == 3:
                localctx = Cqasm2Parser.NamelessQubitsContext(self, localctx)
                self.enterOuterAlt(localctx, 3)
                self.state = 179
                _la = self._input.LA(1)
                if not(_la==9 or _la==10):
                    self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                self.state = 180
                self.expression(0)
                pass

            elif la_ == 4:
                localctx = Cqasm2Parser.LetContext(self, localctx)
                self.enterOuterAlt(localctx, 4)
                self.state = 181
                self.match(Cqasm2Parser.T__10)
                self.state = 182
                self.match(Cqasm2Parser.NAME)
                self.state = 183
                self.match(Cqasm2Parser.T__7)
                self.state = 184
                self.expression(0)
                pass

            elif la_ == 5:
                localctx = Cqasm2Parser.MappingContext(self, localctx)
                self.enterOuterAlt(localctx, 5)
                self.state = 185
                self.match(Cqasm2Parser.T__11)
                self.state = 193
                self._errHandler.sync(self)
                la_ = self._interp.adaptivePredict(self._input,19,self._ctx)
                if la_ == 1:
                    self.state = 186
                    self.match(Cqasm2Parser.NAME)
                    self.state = 187
                    self.match(Cqasm2Parser.T__12)
                    self.state = 188
                    self.expression(0)
                    pass

                elif la_ == 2:
                    self.state = 189
                    self.expression(0)
                    self.state = 190
                    self.match(Cqasm2Parser.T__13)
                    self.state = 191
                    self.match(Cqasm2Parser.NAME)
                    pass


                pass

            elif la_ == 6:
                localctx = Cqasm2Parser.AssignmentContext(self, localctx)
                self.enterOuterAlt(localctx, 6)
                self.state = 195
                self.match(Cqasm2Parser.T__14)
                self.state = 196
                self.expression(0)
                self.state = 197
                self.match(Cqasm2Parser.T__7)
                self.state = 198
                self.expression(0)
                pass

            elif la_ == 7:
                localctx = Cqasm2Parser.MacroContext(self, localctx)
                self.enterOuterAlt(localctx, 7)
                self.state = 200
                self.match(Cqasm2Parser.T__15)
                self.state = 201
                self.match(Cqasm2Parser.NAME)
                self.state = 202
                self.match(Cqasm2Parser.T__16)
                self.state = 204
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==66:
                    self.state = 203
                    localctx.inputs = self.names()


                self.state = 208
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==13:
                    self.state = 206
                    self.match(Cqasm2Parser.T__12)
                    self.state = 207
                    localctx.outputs = self.names()


                self.state = 210
                self.match(Cqasm2Parser.T__17)
                self.state = 211
                self.block()
                pass

            elif la_ == 8:
                localctx = Cqasm2Parser.ForLoopContext(self, localctx)
                self.enterOuterAlt(localctx, 8)
                self.state = 212
                self.match(Cqasm2Parser.T__18)
                self.state = 213
                self.match(Cqasm2Parser.NAME)
                self.state = 214
                self.match(Cqasm2Parser.T__7)
                self.state = 215
                self.match(Cqasm2Parser.T__5)
                self.state = 216
                self.indices()
                self.state = 217
                self.match(Cqasm2Parser.T__6)
                self.state = 218
                self.block()
                pass

            elif la_ == 9:
                localctx = Cqasm2Parser.IfElseContext(self, localctx)
                self.enterOuterAlt(localctx, 9)
                self.state = 220
                self.conditional()
                pass

            elif la_ == 10:
                localctx = Cqasm2Parser.IfGotoContext(self, localctx)
                self.enterOuterAlt(localctx, 10)
                self.state = 221
                self.match(Cqasm2Parser.T__19)
                self.state = 222
                self.expression(0)
                self.state = 223
                self.match(Cqasm2Parser.T__20)
                self.state = 224
                self.match(Cqasm2Parser.NAME)
                pass

            elif la_ == 11:
                localctx = Cqasm2Parser.IncludeContext(self, localctx)
                self.enterOuterAlt(localctx, 11)
                self.state = 226
                self.match(Cqasm2Parser.T__21)
                self.state = 227
                self.match(Cqasm2Parser.STRING)
                pass

            elif la_ == 12:
                localctx = Cqasm2Parser.SubcircuitContext(self, localctx)
                self.enterOuterAlt(localctx, 12)
                self.state = 228
                self.match(Cqasm2Parser.T__22)
                self.state = 229
                self.match(Cqasm2Parser.NAME)
                self.state = 234
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==17:
                    self.state = 230
                    self.match(Cqasm2Parser.T__16)
                    self.state = 231
                    self.expression(0)
                    self.state = 232
                    self.match(Cqasm2Parser.T__17)


                pass

            elif la_ == 13:
                localctx = Cqasm2Parser.PragmaContext(self, localctx)
                self.enterOuterAlt(localctx, 13)
                self.state = 236
                self.match(Cqasm2Parser.T__23)
                self.state = 237
                self.directive()
                pass


        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class ConditionalContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def expression(self):
            return self.getTypedRuleContext(Cqasm2Parser.ExpressionContext,0)


        def block(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm2Parser.BlockContext)
            else:
                return self.getTypedRuleContext(Cqasm2Parser.BlockContext,i)


        def conditional(self):
            return self.getTypedRuleContext(Cqasm2Parser.ConditionalContext,0)


        def NEWLINE(self, i:int=None):
            if i is None:
                return self.getTokens(Cqasm2Parser.NEWLINE)
            else:
                return self.getToken(Cqasm2Parser.NEWLINE, i)

        def getRuleIndex(self):
            return Cqasm2Parser.RULE_conditional




    def conditional(self):

        localctx = Cqasm2Parser.ConditionalContext(self, self._ctx, self.state)
        self.enterRule(localctx, 20, self.RULE_conditional)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 240
            self.match(Cqasm2Parser.T__19)
            self.state = 241
            self.match(Cqasm2Parser.T__16)
            self.state = 242
            self.expression(0)
            self.state = 243
            self.match(Cqasm2Parser.T__17)
            self.state = 244
            self.block()
            self.state = 256
            self._errHandler.sync(self)
            la_ = self._interp.adaptivePredict(self._input,26,self._ctx)
            if la_ == 1:
                self.state = 248
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                while _la==69:
                    self.state = 245
                    self.match(Cqasm2Parser.NEWLINE)
                    self.state = 250
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)

                self.state = 251
                self.match(Cqasm2Parser.T__24)
                self.state = 254
                self._errHandler.sync(self)
                token = self._input.LA(1)
                if token in [3, 69]:
                    self.state = 252
                    self.block()
                    pass
                elif token in [20]:
                    self.state = 253
                    self.conditional()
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


    class NamesContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def NAME(self, i:int=None):
            if i is None:
                return self.getTokens(Cqasm2Parser.NAME)
            else:
                return self.getToken(Cqasm2Parser.NAME, i)

        def getRuleIndex(self):
            return Cqasm2Parser.RULE_names




    def names(self):

        localctx = Cqasm2Parser.NamesContext(self, self._ctx, self.state)
        self.enterRule(localctx, 22, self.RULE_names)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 258
            self.match(Cqasm2Parser.NAME)
            self.state = 263
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while _la==14:
                self.state = 259
                self.match(Cqasm2Parser.T__13)
                self.state = 260
                self.match(Cqasm2Parser.NAME)
                self.state = 265
                self._errHandler.sync(self)
                _la = self._input.LA(1)

        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class OperationContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser
            self.mnemonic = None # Token
            self.inputs = None # OperandsContext
            self.outputs = None # OperandsContext
            self.arguments = None # ExpressionsContext
            self.results = None # ExpressionsContext

        def NAME(self):
            return self.getToken(Cqasm2Parser.NAME, 0)

        def CONDITIONAL_NAME(self):
            return self.getToken(Cqasm2Parser.CONDITIONAL_NAME, 0)

        def annotation(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm2Parser.AnnotationContext)
            else:
                return self.getTypedRuleContext(Cqasm2Parser.AnnotationContext,i)


        def operands(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm2Parser.OperandsContext)
            else:
                return self.getTypedRuleContext(Cqasm2Parser.OperandsContext,i)


        def expressions(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm2Parser.ExpressionsContext)
            else:
                return self.getTypedRuleContext(Cqasm2Parser.ExpressionsContext,i)


        def getRuleIndex(self):
            return Cqasm2Parser.RULE_operation




    def operation(self):

        localctx = Cqasm2Parser.OperationContext(self, self._ctx, self.state)
        self.enterRule(localctx, 24, self.RULE_operation)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 266
            localctx.mnemonic = self._input.LT(1)
            _la = self._input.LA(1)
            if not(_la==65 or _la==66):
                localctx.mnemonic = self._errHandler.recoverInline(self)
            else:
                self._errHandler.reportMatch(self)
                self.consume()
            self.state = 283
            self._errHandler.sync(self)
            la_ = self._interp.adaptivePredict(self._input,32,self._ctx)
            if la_ == 1:
                self.state = 268
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if (((_la) & ~0x3f) == 0 and ((1 << _la) & -9087700961178024376) != 0) or ((((_la - 66)) & ~0x3f) == 0 and ((1 << (_la - 66)) & 7) != 0):
                    self.state = 267
                    localctx.inputs = self.operands()


                self.state = 272
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==13:
                    self.state = 270
                    self.match(Cqasm2Parser.T__12)
                    self.state = 271
                    localctx.outputs = self.operands()


                pass

            elif la_ == 2:
                self.state = 274
                self.match(Cqasm2Parser.T__16)
                self.state = 276
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if (((_la) & ~0x3f) == 0 and ((1 << _la) & -9087701097543237560) != 0) or ((((_la - 66)) & ~0x3f) == 0 and ((1 << (_la - 66)) & 7) != 0):
                    self.state = 275
                    localctx.arguments = self.expressions()


                self.state = 280
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==13:
                    self.state = 278
                    self.match(Cqasm2Parser.T__12)
                    self.state = 279
                    localctx.results = self.expressions()


                self.state = 282
                self.match(Cqasm2Parser.T__17)
                pass


            self.state = 288
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while _la==26:
                self.state = 285
                self.annotation()
                self.state = 290
                self._errHandler.sync(self)
                _la = self._input.LA(1)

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
                return self.getTypedRuleContexts(Cqasm2Parser.OperandContext)
            else:
                return self.getTypedRuleContext(Cqasm2Parser.OperandContext,i)


        def typeName(self):
            return self.getTypedRuleContext(Cqasm2Parser.TypeNameContext,0)


        def getRuleIndex(self):
            return Cqasm2Parser.RULE_operands




    def operands(self):

        localctx = Cqasm2Parser.OperandsContext(self, self._ctx, self.state)
        self.enterRule(localctx, 26, self.RULE_operands)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 294
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if (((_la) & ~0x3f) == 0 and ((1 << _la) & 136365213184) != 0):
                self.state = 291
                self.typeName()
                self.state = 292
                self.match(Cqasm2Parser.T__13)


            self.state = 296
            self.operand(0)
            self.state = 301
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while _la==14:
                self.state = 297
                self.match(Cqasm2Parser.T__13)
                self.state = 298
                self.operand(0)
                self.state = 303
                self._errHandler.sync(self)
                _la = self._input.LA(1)

        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class AnnotationContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def directive(self):
            return self.getTypedRuleContext(Cqasm2Parser.DirectiveContext,0)


        def getRuleIndex(self):
            return Cqasm2Parser.RULE_annotation




    def annotation(self):

        localctx = Cqasm2Parser.AnnotationContext(self, self._ctx, self.state)
        self.enterRule(localctx, 28, self.RULE_annotation)
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 304
            self.match(Cqasm2Parser.T__25)
            self.state = 305
            self.directive()
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class DirectiveContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def word(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm2Parser.WordContext)
            else:
                return self.getTypedRuleContext(Cqasm2Parser.WordContext,i)


        def data(self):
            return self.getTypedRuleContext(Cqasm2Parser.DataContext,0)


        def getRuleIndex(self):
            return Cqasm2Parser.RULE_directive




    def directive(self):

        localctx = Cqasm2Parser.DirectiveContext(self, self._ctx, self.state)
        self.enterRule(localctx, 30, self.RULE_directive)
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 307
            self.word()
            self.state = 308
            self.word()
            self.state = 310
            self._errHandler.sync(self)
            la_ = self._interp.adaptivePredict(self._input,36,self._ctx)
            if la_ == 1:
                self.state = 309
                self.data()


        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class DataContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def object_(self):
            return self.getTypedRuleContext(Cqasm2Parser.ObjectContext,0)


        def getRuleIndex(self):
            return Cqasm2Parser.RULE_data




    def data(self):

        localctx = Cqasm2Parser.DataContext(self, self._ctx, self.state)
        self.enterRule(localctx, 32, self.RULE_data)
        self._la = 0 # Token type
        try:
            self.state = 321
            self._errHandler.sync(self)
            token = self._input.LA(1)
            if token in [27]:
                self.enterOuterAlt(localctx, 1)
                self.state = 312
                self.match(Cqasm2Parser.T__26)
                self.state = 316
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                while (((_la) & ~0x3f) == 0 and ((1 << _la) & -268435458) != 0) or ((((_la - 64)) & ~0x3f) == 0 and ((1 << (_la - 64)) & 1023) != 0):
                    self.state = 313
                    _la = self._input.LA(1)
                    if _la <= 0 or _la==28:
                        self._errHandler.recoverInline(self)
                    else:
                        self._errHandler.reportMatch(self)
                        self.consume()
                    self.state = 318
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)

                self.state = 319
                self.match(Cqasm2Parser.T__27)
                pass
            elif token in [3]:
                self.enterOuterAlt(localctx, 2)
                self.state = 320
                self.object_()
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


    class ObjectContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def object_(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm2Parser.ObjectContext)
            else:
                return self.getTypedRuleContext(Cqasm2Parser.ObjectContext,i)


        def getRuleIndex(self):
            return Cqasm2Parser.RULE_object




    def object_(self):

        localctx = Cqasm2Parser.ObjectContext(self, self._ctx, self.state)
        self.enterRule(localctx, 34, self.RULE_object)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 323
            self.match(Cqasm2Parser.T__2)
            self.state = 328
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while (((_la) & ~0x3f) == 0 and ((1 << _la) & -18) != 0) or ((((_la - 64)) & ~0x3f) == 0 and ((1 << (_la - 64)) & 1023) != 0):
                self.state = 326
                self._errHandler.sync(self)
                token = self._input.LA(1)
                if token in [3]:
                    self.state = 324
                    self.object_()
                    pass
                elif token in [1, 2, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 46, 47, 48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 58, 59, 60, 61, 62, 63, 64, 65, 66, 67, 68, 69, 70, 71, 72, 73]:
                    self.state = 325
                    _la = self._input.LA(1)
                    if _la <= 0 or _la==3 or _la==4:
                        self._errHandler.recoverInline(self)
                    else:
                        self._errHandler.reportMatch(self)
                        self.consume()
                    pass
                else:
                    raise NoViableAltException(self)

                self.state = 330
                self._errHandler.sync(self)
                _la = self._input.LA(1)

            self.state = 331
            self.match(Cqasm2Parser.T__3)
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class WordContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def NAME(self):
            return self.getToken(Cqasm2Parser.NAME, 0)

        def RESERVED(self):
            return self.getToken(Cqasm2Parser.RESERVED, 0)

        def CONSTANT(self):
            return self.getToken(Cqasm2Parser.CONSTANT, 0)

        def getRuleIndex(self):
            return Cqasm2Parser.RULE_word




    def word(self):

        localctx = Cqasm2Parser.WordContext(self, self._ctx, self.state)
        self.enterRule(localctx, 36, self.RULE_word)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 333
            _la = self._input.LA(1)
            if not(((((_la - 9)) & ~0x3f) == 0 and ((1 << (_la - 9)) & 198158383871802575) != 0)):
                self._errHandler.recoverInline(self)
            else:
                self._errHandler.reportMatch(self)
                self.consume()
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
            self.name = None # Token

        def arithmetic(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm2Parser.ArithmeticContext)
            else:
                return self.getTypedRuleContext(Cqasm2Parser.ArithmeticContext,i)


        def getRuleIndex(self):
            return Cqasm2Parser.RULE_typeName




    def typeName(self):

        localctx = Cqasm2Parser.TypeNameContext(self, self._ctx, self.state)
        self.enterRule(localctx, 38, self.RULE_typeName)
        self._la = 0 # Token type
        try:
            self.state = 348
            self._errHandler.sync(self)
            token = self._input.LA(1)
            if token in [9, 10, 30, 31, 33]:
                self.enterOuterAlt(localctx, 1)
                self.state = 335
                localctx.name = self._input.LT(1)
                _la = self._input.LA(1)
                if not((((_la) & ~0x3f) == 0 and ((1 << _la) & 11811161600) != 0)):
                    localctx.name = self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                pass
            elif token in [34, 36]:
                self.enterOuterAlt(localctx, 2)
                self.state = 336
                localctx.name = self._input.LT(1)
                _la = self._input.LA(1)
                if not(_la==34 or _la==36):
                    localctx.name = self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                self.state = 337
                self.match(Cqasm2Parser.T__36)
                self.state = 338
                self.arithmetic(0)
                self.state = 339
                self.match(Cqasm2Parser.T__37)
                pass
            elif token in [32, 35]:
                self.enterOuterAlt(localctx, 3)
                self.state = 341
                localctx.name = self._input.LT(1)
                _la = self._input.LA(1)
                if not(_la==32 or _la==35):
                    localctx.name = self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                self.state = 342
                self.match(Cqasm2Parser.T__36)
                self.state = 343
                self.arithmetic(0)
                self.state = 344
                self.match(Cqasm2Parser.T__13)
                self.state = 345
                self.arithmetic(0)
                self.state = 346
                self.match(Cqasm2Parser.T__37)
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
            self.op = None # Token

        def comparison(self):
            return self.getTypedRuleContext(Cqasm2Parser.ComparisonContext,0)


        def expression(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm2Parser.ExpressionContext)
            else:
                return self.getTypedRuleContext(Cqasm2Parser.ExpressionContext,i)


        def getRuleIndex(self):
            return Cqasm2Parser.RULE_expression



    def expression(self, _p:int=0):
        _parentctx = self._ctx
        _parentState = self.state
        localctx = Cqasm2Parser.ExpressionContext(self, self._ctx, _parentState)
        _prevctx = localctx
        _startState = 40
        self.enterRecursionRule(localctx, 40, self.RULE_expression, _p)
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 351
            self.comparison(0)
            self._ctx.stop = self._input.LT(-1)
            self.state = 373
            self._errHandler.sync(self)
            _alt = self._interp.adaptivePredict(self._input,43,self._ctx)
            while _alt!=2 and _alt!=ATN.INVALID_ALT_NUMBER:
                if _alt==1:
                    if self._parseListeners is not None:
                        self.triggerExitRuleEvent()
                    _prevctx = localctx
                    self.state = 371
                    self._errHandler.sync(self)
                    la_ = self._interp.adaptivePredict(self._input,42,self._ctx)
                    if la_ == 1:
                        localctx = Cqasm2Parser.ExpressionContext(self, _parentctx, _parentState)
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 353
                        if not self.precpred(self._ctx, 5):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 5)")
                        self.state = 354
                        localctx.op = self.match(Cqasm2Parser.T__4)
                        self.state = 355
                        self.expression(6)
                        pass

                    elif la_ == 2:
                        localctx = Cqasm2Parser.ExpressionContext(self, _parentctx, _parentState)
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 356
                        if not self.precpred(self._ctx, 4):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 4)")
                        self.state = 357
                        localctx.op = self.match(Cqasm2Parser.T__38)
                        self.state = 358
                        self.expression(5)
                        pass

                    elif la_ == 3:
                        localctx = Cqasm2Parser.ExpressionContext(self, _parentctx, _parentState)
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 359
                        if not self.precpred(self._ctx, 3):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 3)")
                        self.state = 360
                        localctx.op = self.match(Cqasm2Parser.T__39)
                        self.state = 361
                        self.expression(4)
                        pass

                    elif la_ == 4:
                        localctx = Cqasm2Parser.ExpressionContext(self, _parentctx, _parentState)
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 362
                        if not self.precpred(self._ctx, 2):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 2)")
                        self.state = 363
                        localctx.op = self.match(Cqasm2Parser.T__40)
                        self.state = 364
                        self.expression(3)
                        pass

                    elif la_ == 5:
                        localctx = Cqasm2Parser.ExpressionContext(self, _parentctx, _parentState)
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 365
                        if not self.precpred(self._ctx, 1):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 1)")
                        self.state = 366
                        localctx.op = self.match(Cqasm2Parser.T__41)
                        self.state = 367
                        self.expression(0)
                        self.state = 368
                        self.match(Cqasm2Parser.T__1)
                        self.state = 369
                        self.expression(1)
                        pass

             
                self.state = 375
                self._errHandler.sync(self)
                _alt = self._interp.adaptivePredict(self._input,43,self._ctx)

        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.unrollRecursionContexts(_parentctx)
        return localctx


    class OperandContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser
            self.op = None # Token

        def comparison(self):
            return self.getTypedRuleContext(Cqasm2Parser.ComparisonContext,0)


        def operand(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm2Parser.OperandContext)
            else:
                return self.getTypedRuleContext(Cqasm2Parser.OperandContext,i)


        def getRuleIndex(self):
            return Cqasm2Parser.RULE_operand



    def operand(self, _p:int=0):
        _parentctx = self._ctx
        _parentState = self.state
        localctx = Cqasm2Parser.OperandContext(self, self._ctx, _parentState)
        _prevctx = localctx
        _startState = 42
        self.enterRecursionRule(localctx, 42, self.RULE_operand, _p)
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 377
            self.comparison(0)
            self._ctx.stop = self._input.LT(-1)
            self.state = 396
            self._errHandler.sync(self)
            _alt = self._interp.adaptivePredict(self._input,45,self._ctx)
            while _alt!=2 and _alt!=ATN.INVALID_ALT_NUMBER:
                if _alt==1:
                    if self._parseListeners is not None:
                        self.triggerExitRuleEvent()
                    _prevctx = localctx
                    self.state = 394
                    self._errHandler.sync(self)
                    la_ = self._interp.adaptivePredict(self._input,44,self._ctx)
                    if la_ == 1:
                        localctx = Cqasm2Parser.OperandContext(self, _parentctx, _parentState)
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_operand)
                        self.state = 379
                        if not self.precpred(self._ctx, 4):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 4)")
                        self.state = 380
                        localctx.op = self.match(Cqasm2Parser.T__38)
                        self.state = 381
                        self.operand(5)
                        pass

                    elif la_ == 2:
                        localctx = Cqasm2Parser.OperandContext(self, _parentctx, _parentState)
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_operand)
                        self.state = 382
                        if not self.precpred(self._ctx, 3):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 3)")
                        self.state = 383
                        localctx.op = self.match(Cqasm2Parser.T__39)
                        self.state = 384
                        self.operand(4)
                        pass

                    elif la_ == 3:
                        localctx = Cqasm2Parser.OperandContext(self, _parentctx, _parentState)
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_operand)
                        self.state = 385
                        if not self.precpred(self._ctx, 2):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 2)")
                        self.state = 386
                        localctx.op = self.match(Cqasm2Parser.T__40)
                        self.state = 387
                        self.operand(3)
                        pass

                    elif la_ == 4:
                        localctx = Cqasm2Parser.OperandContext(self, _parentctx, _parentState)
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_operand)
                        self.state = 388
                        if not self.precpred(self._ctx, 1):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 1)")
                        self.state = 389
                        localctx.op = self.match(Cqasm2Parser.T__41)
                        self.state = 390
                        self.operand(0)
                        self.state = 391
                        self.match(Cqasm2Parser.T__1)
                        self.state = 392
                        self.operand(1)
                        pass

             
                self.state = 398
                self._errHandler.sync(self)
                _alt = self._interp.adaptivePredict(self._input,45,self._ctx)

        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.unrollRecursionContexts(_parentctx)
        return localctx


    class ComparisonContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser
            self.op = None # Token

        def arithmetic(self):
            return self.getTypedRuleContext(Cqasm2Parser.ArithmeticContext,0)


        def comparison(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm2Parser.ComparisonContext)
            else:
                return self.getTypedRuleContext(Cqasm2Parser.ComparisonContext,i)


        def getRuleIndex(self):
            return Cqasm2Parser.RULE_comparison



    def comparison(self, _p:int=0):
        _parentctx = self._ctx
        _parentState = self.state
        localctx = Cqasm2Parser.ComparisonContext(self, self._ctx, _parentState)
        _prevctx = localctx
        _startState = 44
        self.enterRecursionRule(localctx, 44, self.RULE_comparison, _p)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 400
            self.arithmetic(0)
            self._ctx.stop = self._input.LT(-1)
            self.state = 416
            self._errHandler.sync(self)
            _alt = self._interp.adaptivePredict(self._input,47,self._ctx)
            while _alt!=2 and _alt!=ATN.INVALID_ALT_NUMBER:
                if _alt==1:
                    if self._parseListeners is not None:
                        self.triggerExitRuleEvent()
                    _prevctx = localctx
                    self.state = 414
                    self._errHandler.sync(self)
                    la_ = self._interp.adaptivePredict(self._input,46,self._ctx)
                    if la_ == 1:
                        localctx = Cqasm2Parser.ComparisonContext(self, _parentctx, _parentState)
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_comparison)
                        self.state = 402
                        if not self.precpred(self._ctx, 4):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 4)")
                        self.state = 403
                        localctx.op = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not((((_la) & ~0x3f) == 0 and ((1 << _la) & 26800595927040) != 0)):
                            localctx.op = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 404
                        self.comparison(5)
                        pass

                    elif la_ == 2:
                        localctx = Cqasm2Parser.ComparisonContext(self, _parentctx, _parentState)
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_comparison)
                        self.state = 405
                        if not self.precpred(self._ctx, 3):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 3)")
                        self.state = 406
                        localctx.op = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not(_la==45 or _la==46):
                            localctx.op = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 407
                        self.comparison(4)
                        pass

                    elif la_ == 3:
                        localctx = Cqasm2Parser.ComparisonContext(self, _parentctx, _parentState)
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_comparison)
                        self.state = 408
                        if not self.precpred(self._ctx, 2):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 2)")
                        self.state = 409
                        localctx.op = self.match(Cqasm2Parser.T__46)
                        self.state = 410
                        self.comparison(3)
                        pass

                    elif la_ == 4:
                        localctx = Cqasm2Parser.ComparisonContext(self, _parentctx, _parentState)
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_comparison)
                        self.state = 411
                        if not self.precpred(self._ctx, 1):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 1)")
                        self.state = 412
                        localctx.op = self.match(Cqasm2Parser.T__47)
                        self.state = 413
                        self.comparison(2)
                        pass

             
                self.state = 418
                self._errHandler.sync(self)
                _alt = self._interp.adaptivePredict(self._input,47,self._ctx)

        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.unrollRecursionContexts(_parentctx)
        return localctx


    class ArithmeticContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser


        def getRuleIndex(self):
            return Cqasm2Parser.RULE_arithmetic

     
        def copyFrom(self, ctx:ParserRuleContext):
            super().copyFrom(ctx)


    class ParenthesesContext(ArithmeticContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm2Parser.ArithmeticContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def expression(self):
            return self.getTypedRuleContext(Cqasm2Parser.ExpressionContext,0)



    class StringContext(ArithmeticContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm2Parser.ArithmeticContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def STRING(self):
            return self.getToken(Cqasm2Parser.STRING, 0)


    class RealMatrixContext(ArithmeticContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm2Parser.ArithmeticContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def expressions(self):
            return self.getTypedRuleContext(Cqasm2Parser.ExpressionsContext,0)



    class IndexContext(ArithmeticContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm2Parser.ArithmeticContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def arithmetic(self):
            return self.getTypedRuleContext(Cqasm2Parser.ArithmeticContext,0)

        def indices(self):
            return self.getTypedRuleContext(Cqasm2Parser.IndicesContext,0)



    class UnaryContext(ArithmeticContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm2Parser.ArithmeticContext
            super().__init__(parser)
            self.op = None # Token
            self.copyFrom(ctx)

        def arithmetic(self):
            return self.getTypedRuleContext(Cqasm2Parser.ArithmeticContext,0)



    class MatrixContext(ArithmeticContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm2Parser.ArithmeticContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def row(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm2Parser.RowContext)
            else:
                return self.getTypedRuleContext(Cqasm2Parser.RowContext,i)

        def NEWLINE(self, i:int=None):
            if i is None:
                return self.getTokens(Cqasm2Parser.NEWLINE)
            else:
                return self.getToken(Cqasm2Parser.NEWLINE, i)
        def separator(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm2Parser.SeparatorContext)
            else:
                return self.getTypedRuleContext(Cqasm2Parser.SeparatorContext,i)



    class CallContext(ArithmeticContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm2Parser.ArithmeticContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def NAME(self):
            return self.getToken(Cqasm2Parser.NAME, 0)
        def expressions(self):
            return self.getTypedRuleContext(Cqasm2Parser.ExpressionsContext,0)



    class NumberContext(ArithmeticContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm2Parser.ArithmeticContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def NUMBER(self):
            return self.getToken(Cqasm2Parser.NUMBER, 0)
        def CONSTANT(self):
            return self.getToken(Cqasm2Parser.CONSTANT, 0)


    class CastContext(ArithmeticContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm2Parser.ArithmeticContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def typeName(self):
            return self.getTypedRuleContext(Cqasm2Parser.TypeNameContext,0)

        def arithmetic(self):
            return self.getTypedRuleContext(Cqasm2Parser.ArithmeticContext,0)



    class ImaginaryContext(ArithmeticContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm2Parser.ArithmeticContext
            super().__init__(parser)
            self.copyFrom(ctx)



    class ArrayContext(ArithmeticContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm2Parser.ArithmeticContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def expression(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm2Parser.ExpressionContext)
            else:
                return self.getTypedRuleContext(Cqasm2Parser.ExpressionContext,i)

        def NEWLINE(self, i:int=None):
            if i is None:
                return self.getTokens(Cqasm2Parser.NEWLINE)
            else:
                return self.getToken(Cqasm2Parser.NEWLINE, i)


    class BinaryContext(ArithmeticContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm2Parser.ArithmeticContext
            super().__init__(parser)
            self.op = None # Token
            self.copyFrom(ctx)

        def arithmetic(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm2Parser.ArithmeticContext)
            else:
                return self.getTypedRuleContext(Cqasm2Parser.ArithmeticContext,i)



    class NameContext(ArithmeticContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm2Parser.ArithmeticContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def NAME(self):
            return self.getToken(Cqasm2Parser.NAME, 0)


    class MemberContext(ArithmeticContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm2Parser.ArithmeticContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def arithmetic(self):
            return self.getTypedRuleContext(Cqasm2Parser.ArithmeticContext,0)

        def NAME(self):
            return self.getToken(Cqasm2Parser.NAME, 0)


    class PointShiftContext(ArithmeticContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm2Parser.ArithmeticContext
            super().__init__(parser)
            self.op = None # Token
            self.copyFrom(ctx)

        def expression(self):
            return self.getTypedRuleContext(Cqasm2Parser.ExpressionContext,0)

        def arithmetic(self):
            return self.getTypedRuleContext(Cqasm2Parser.ArithmeticContext,0)




    def arithmetic(self, _p:int=0):
        _parentctx = self._ctx
        _parentState = self.state
        localctx = Cqasm2Parser.ArithmeticContext(self, self._ctx, _parentState)
        _prevctx = localctx
        _startState = 46
        self.enterRecursionRule(localctx, 46, self.RULE_arithmetic, _p)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 508
            self._errHandler.sync(self)
            la_ = self._interp.adaptivePredict(self._input,57,self._ctx)
            if la_ == 1:
                localctx = Cqasm2Parser.NumberContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx

                self.state = 420
                _la = self._input.LA(1)
                if not(_la==63 or _la==67):
                    self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                pass

            elif la_ == 2:
                localctx = Cqasm2Parser.ImaginaryContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 421
                self.match(Cqasm2Parser.T__28)
                pass

            elif la_ == 3:
                localctx = Cqasm2Parser.StringContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 422
                self.match(Cqasm2Parser.STRING)
                pass

            elif la_ == 4:
                localctx = Cqasm2Parser.CallContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 423
                self.match(Cqasm2Parser.NAME)
                self.state = 424
                self.match(Cqasm2Parser.T__16)
                self.state = 426
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if (((_la) & ~0x3f) == 0 and ((1 << _la) & -9087701097543237560) != 0) or ((((_la - 66)) & ~0x3f) == 0 and ((1 << (_la - 66)) & 7) != 0):
                    self.state = 425
                    self.expressions()


                self.state = 428
                self.match(Cqasm2Parser.T__17)
                pass

            elif la_ == 5:
                localctx = Cqasm2Parser.NameContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 429
                self.match(Cqasm2Parser.NAME)
                pass

            elif la_ == 6:
                localctx = Cqasm2Parser.ParenthesesContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 430
                self.match(Cqasm2Parser.T__16)
                self.state = 431
                self.expression(0)
                self.state = 432
                self.match(Cqasm2Parser.T__17)
                pass

            elif la_ == 7:
                localctx = Cqasm2Parser.ArrayContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 434
                self.match(Cqasm2Parser.T__2)
                self.state = 438
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                while _la==69:
                    self.state = 435
                    self.match(Cqasm2Parser.NEWLINE)
                    self.state = 440
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)

                self.state = 441
                self.expression(0)
                self.state = 452
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                while _la==14:
                    self.state = 442
                    self.match(Cqasm2Parser.T__13)
                    self.state = 446
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)
                    while _la==69:
                        self.state = 443
                        self.match(Cqasm2Parser.NEWLINE)
                        self.state = 448
                        self._errHandler.sync(self)
                        _la = self._input.LA(1)

                    self.state = 449
                    self.expression(0)
                    self.state = 454
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)

                self.state = 458
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                while _la==69:
                    self.state = 455
                    self.match(Cqasm2Parser.NEWLINE)
                    self.state = 460
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)

                self.state = 461
                self.match(Cqasm2Parser.T__3)
                pass

            elif la_ == 8:
                localctx = Cqasm2Parser.MatrixContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 463
                self.match(Cqasm2Parser.T__48)
                self.state = 467
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                while _la==69:
                    self.state = 464
                    self.match(Cqasm2Parser.NEWLINE)
                    self.state = 469
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)

                self.state = 470
                self.row()
                self.state = 480
                self._errHandler.sync(self)
                _alt = self._interp.adaptivePredict(self._input,55,self._ctx)
                while _alt!=2 and _alt!=ATN.INVALID_ALT_NUMBER:
                    if _alt==1:
                        self.state = 472 
                        self._errHandler.sync(self)
                        _la = self._input.LA(1)
                        while True:
                            self.state = 471
                            self.separator()
                            self.state = 474 
                            self._errHandler.sync(self)
                            _la = self._input.LA(1)
                            if not (_la==1 or _la==69):
                                break

                        self.state = 476
                        self.row() 
                    self.state = 482
                    self._errHandler.sync(self)
                    _alt = self._interp.adaptivePredict(self._input,55,self._ctx)

                self.state = 486
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                while _la==1 or _la==69:
                    self.state = 483
                    self.separator()
                    self.state = 488
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)

                self.state = 489
                self.match(Cqasm2Parser.T__49)
                pass

            elif la_ == 9:
                localctx = Cqasm2Parser.RealMatrixContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 491
                self.match(Cqasm2Parser.T__5)
                self.state = 492
                self.expressions()
                self.state = 493
                self.match(Cqasm2Parser.T__6)
                pass

            elif la_ == 10:
                localctx = Cqasm2Parser.CastContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 495
                self.match(Cqasm2Parser.T__16)
                self.state = 496
                self.typeName()
                self.state = 497
                self.match(Cqasm2Parser.T__17)
                self.state = 498
                self.arithmetic(7)
                pass

            elif la_ == 11:
                localctx = Cqasm2Parser.PointShiftContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 500
                self.match(Cqasm2Parser.T__16)
                self.state = 501
                localctx.op = self._input.LT(1)
                _la = self._input.LA(1)
                if not(_la==51 or _la==52):
                    localctx.op = self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                self.state = 502
                self.expression(0)
                self.state = 503
                self.match(Cqasm2Parser.T__17)
                self.state = 504
                self.arithmetic(6)
                pass

            elif la_ == 12:
                localctx = Cqasm2Parser.UnaryContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 506
                localctx.op = self._input.LT(1)
                _la = self._input.LA(1)
                if not((((_la) & ~0x3f) == 0 and ((1 << _la) & 135107988821114880) != 0)):
                    localctx.op = self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                self.state = 507
                self.arithmetic(5)
                pass


            self._ctx.stop = self._input.LT(-1)
            self.state = 532
            self._errHandler.sync(self)
            _alt = self._interp.adaptivePredict(self._input,59,self._ctx)
            while _alt!=2 and _alt!=ATN.INVALID_ALT_NUMBER:
                if _alt==1:
                    if self._parseListeners is not None:
                        self.triggerExitRuleEvent()
                    _prevctx = localctx
                    self.state = 530
                    self._errHandler.sync(self)
                    la_ = self._interp.adaptivePredict(self._input,58,self._ctx)
                    if la_ == 1:
                        localctx = Cqasm2Parser.BinaryContext(self, Cqasm2Parser.ArithmeticContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_arithmetic)
                        self.state = 510
                        if not self.precpred(self._ctx, 4):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 4)")
                        self.state = 511
                        localctx.op = self.match(Cqasm2Parser.T__56)
                        self.state = 512
                        self.arithmetic(4)
                        pass

                    elif la_ == 2:
                        localctx = Cqasm2Parser.BinaryContext(self, Cqasm2Parser.ArithmeticContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_arithmetic)
                        self.state = 513
                        if not self.precpred(self._ctx, 3):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 3)")
                        self.state = 514
                        localctx.op = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not((((_la) & ~0x3f) == 0 and ((1 << _la) & 4323455642275676160) != 0)):
                            localctx.op = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 515
                        self.arithmetic(4)
                        pass

                    elif la_ == 3:
                        localctx = Cqasm2Parser.BinaryContext(self, Cqasm2Parser.ArithmeticContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_arithmetic)
                        self.state = 516
                        if not self.precpred(self._ctx, 2):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 2)")
                        self.state = 517
                        localctx.op = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not(_la==53 or _la==54):
                            localctx.op = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 518
                        self.arithmetic(3)
                        pass

                    elif la_ == 4:
                        localctx = Cqasm2Parser.BinaryContext(self, Cqasm2Parser.ArithmeticContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_arithmetic)
                        self.state = 519
                        if not self.precpred(self._ctx, 1):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 1)")
                        self.state = 520
                        localctx.op = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not(_la==51 or _la==52):
                            localctx.op = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 521
                        self.arithmetic(2)
                        pass

                    elif la_ == 5:
                        localctx = Cqasm2Parser.IndexContext(self, Cqasm2Parser.ArithmeticContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_arithmetic)
                        self.state = 522
                        if not self.precpred(self._ctx, 9):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 9)")
                        self.state = 523
                        self.match(Cqasm2Parser.T__5)
                        self.state = 524
                        self.indices()
                        self.state = 525
                        self.match(Cqasm2Parser.T__6)
                        pass

                    elif la_ == 6:
                        localctx = Cqasm2Parser.MemberContext(self, Cqasm2Parser.ArithmeticContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_arithmetic)
                        self.state = 527
                        if not self.precpred(self._ctx, 8):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 8)")
                        self.state = 528
                        self.match(Cqasm2Parser.T__22)
                        self.state = 529
                        self.match(Cqasm2Parser.NAME)
                        pass

             
                self.state = 534
                self._errHandler.sync(self)
                _alt = self._interp.adaptivePredict(self._input,59,self._ctx)

        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.unrollRecursionContexts(_parentctx)
        return localctx


    class ExpressionsContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def expression(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm2Parser.ExpressionContext)
            else:
                return self.getTypedRuleContext(Cqasm2Parser.ExpressionContext,i)


        def getRuleIndex(self):
            return Cqasm2Parser.RULE_expressions




    def expressions(self):

        localctx = Cqasm2Parser.ExpressionsContext(self, self._ctx, self.state)
        self.enterRule(localctx, 48, self.RULE_expressions)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 535
            self.expression(0)
            self.state = 540
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while _la==14:
                self.state = 536
                self.match(Cqasm2Parser.T__13)
                self.state = 537
                self.expression(0)
                self.state = 542
                self._errHandler.sync(self)
                _la = self._input.LA(1)

        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class RowContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def operand(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm2Parser.OperandContext)
            else:
                return self.getTypedRuleContext(Cqasm2Parser.OperandContext,i)


        def getRuleIndex(self):
            return Cqasm2Parser.RULE_row




    def row(self):

        localctx = Cqasm2Parser.RowContext(self, self._ctx, self.state)
        self.enterRule(localctx, 50, self.RULE_row)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 543
            self.operand(0)
            self.state = 548
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while _la==14:
                self.state = 544
                self.match(Cqasm2Parser.T__13)
                self.state = 545
                self.operand(0)
                self.state = 550
                self._errHandler.sync(self)
                _la = self._input.LA(1)

        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class IndicesContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def indexRange(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm2Parser.IndexRangeContext)
            else:
                return self.getTypedRuleContext(Cqasm2Parser.IndexRangeContext,i)


        def getRuleIndex(self):
            return Cqasm2Parser.RULE_indices




    def indices(self):

        localctx = Cqasm2Parser.IndicesContext(self, self._ctx, self.state)
        self.enterRule(localctx, 52, self.RULE_indices)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 551
            self.indexRange()
            self.state = 556
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while _la==14:
                self.state = 552
                self.match(Cqasm2Parser.T__13)
                self.state = 553
                self.indexRange()
                self.state = 558
                self._errHandler.sync(self)
                _la = self._input.LA(1)

        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class IndexRangeContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def expression(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm2Parser.ExpressionContext)
            else:
                return self.getTypedRuleContext(Cqasm2Parser.ExpressionContext,i)


        def getRuleIndex(self):
            return Cqasm2Parser.RULE_indexRange




    def indexRange(self):

        localctx = Cqasm2Parser.IndexRangeContext(self, self._ctx, self.state)
        self.enterRule(localctx, 54, self.RULE_indexRange)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 559
            self.expression(0)
            self.state = 562
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if _la==2:
                self.state = 560
                self.match(Cqasm2Parser.T__1)
                self.state = 561
                self.expression(0)


        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx



    def sempred(self, localctx:RuleContext, ruleIndex:int, predIndex:int):
        if self._predicates == None:
            self._predicates = dict()
        self._predicates[20] = self.expression_sempred
        self._predicates[21] = self.operand_sempred
        self._predicates[22] = self.comparison_sempred
        self._predicates[23] = self.arithmetic_sempred
        pred = self._predicates.get(ruleIndex, None)
        if pred is None:
            raise Exception("No predicate with index:" + str(ruleIndex))
        else:
            return pred(localctx, predIndex)

    def expression_sempred(self, localctx:ExpressionContext, predIndex:int):
            if predIndex == 0:
                return self.precpred(self._ctx, 5)
         

            if predIndex == 1:
                return self.precpred(self._ctx, 4)
         

            if predIndex == 2:
                return self.precpred(self._ctx, 3)
         

            if predIndex == 3:
                return self.precpred(self._ctx, 2)
         

            if predIndex == 4:
                return self.precpred(self._ctx, 1)
         

    def operand_sempred(self, localctx:OperandContext, predIndex:int):
            if predIndex == 5:
                return self.precpred(self._ctx, 4)
         

            if predIndex == 6:
                return self.precpred(self._ctx, 3)
         

            if predIndex == 7:
                return self.precpred(self._ctx, 2)
         

            if predIndex == 8:
                return self.precpred(self._ctx, 1)
         

    def comparison_sempred(self, localctx:ComparisonContext, predIndex:int):
            if predIndex == 9:
                return self.precpred(self._ctx, 4)
         

            if predIndex == 10:
                return self.precpred(self._ctx, 3)
         

            if predIndex == 11:
                return self.precpred(self._ctx, 2)
         

            if predIndex == 12:
                return self.precpred(self._ctx, 1)
         

    def arithmetic_sempred(self, localctx:ArithmeticContext, predIndex:int):
            if predIndex == 13:
                return self.precpred(self._ctx, 4)
         

            if predIndex == 14:
                return self.precpred(self._ctx, 3)
         

            if predIndex == 15:
                return self.precpred(self._ctx, 2)
         

            if predIndex == 16:
                return self.precpred(self._ctx, 1)
         

            if predIndex == 17:
                return self.precpred(self._ctx, 9)
         

            if predIndex == 18:
                return self.precpred(self._ctx, 8)
         




