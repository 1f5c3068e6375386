# Generated from Cqasm1.g4 by ANTLR 4.13.2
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
        4,1,66,384,2,0,7,0,2,1,7,1,2,2,7,2,2,3,7,3,2,4,7,4,2,5,7,5,2,6,7,
        6,2,7,7,7,2,8,7,8,2,9,7,9,2,10,7,10,2,11,7,11,2,12,7,12,2,13,7,13,
        2,14,7,14,2,15,7,15,2,16,7,16,1,0,1,0,1,0,1,1,1,1,1,1,1,1,5,1,42,
        8,1,10,1,12,1,45,9,1,1,2,3,2,48,8,2,1,3,1,3,1,4,1,4,1,4,5,4,55,8,
        4,10,4,12,4,58,9,4,1,4,1,4,5,4,62,8,4,10,4,12,4,65,9,4,3,4,67,8,
        4,1,5,1,5,1,5,1,5,1,5,1,5,1,5,1,5,1,5,1,5,1,5,1,5,3,5,81,8,5,1,5,
        1,5,1,5,1,5,5,5,87,8,5,10,5,12,5,90,9,5,1,5,1,5,1,5,1,5,1,5,3,5,
        97,8,5,1,5,1,5,1,5,1,5,3,5,103,8,5,1,5,1,5,1,5,5,5,108,8,5,10,5,
        12,5,111,9,5,1,5,1,5,1,5,5,5,116,8,5,10,5,12,5,119,9,5,1,5,5,5,122,
        8,5,10,5,12,5,125,9,5,1,5,1,5,3,5,129,8,5,1,5,1,5,1,5,3,5,134,8,
        5,1,5,1,5,1,5,1,5,3,5,140,8,5,1,5,1,5,1,5,1,5,1,5,1,5,1,5,1,5,1,
        5,1,5,1,5,1,5,1,5,1,5,1,5,1,5,1,5,1,5,5,5,160,8,5,10,5,12,5,163,
        9,5,1,5,1,5,1,5,1,5,1,5,1,5,3,5,171,8,5,1,6,1,6,1,6,1,6,1,7,1,7,
        1,7,1,7,1,7,1,8,1,8,1,8,1,8,1,9,1,9,1,9,1,9,1,9,3,9,191,8,9,1,9,
        1,9,1,9,1,9,5,9,197,8,9,10,9,12,9,200,9,9,3,9,202,8,9,1,9,1,9,1,
        9,3,9,207,8,9,1,9,5,9,210,8,9,10,9,12,9,213,9,9,1,10,1,10,1,10,1,
        10,1,10,1,10,3,10,221,8,10,1,10,3,10,224,8,10,1,11,1,11,1,12,1,12,
        1,12,1,12,1,12,1,12,1,12,1,12,1,12,1,12,1,12,1,12,1,12,1,12,1,12,
        1,12,1,12,1,12,1,12,1,12,1,12,5,12,249,8,12,10,12,12,12,252,9,12,
        1,13,1,13,1,13,1,13,1,13,1,13,1,13,1,13,1,13,1,13,1,13,1,13,1,13,
        1,13,1,13,1,13,1,13,1,13,5,13,272,8,13,10,13,12,13,275,9,13,1,14,
        1,14,1,14,3,14,280,8,14,1,14,3,14,283,8,14,1,14,1,14,1,14,1,14,1,
        14,3,14,290,8,14,1,14,1,14,1,14,1,14,1,14,1,14,1,14,1,14,5,14,300,
        8,14,10,14,12,14,303,9,14,1,14,1,14,4,14,307,8,14,11,14,12,14,308,
        1,14,1,14,5,14,313,8,14,10,14,12,14,316,9,14,1,14,5,14,319,8,14,
        10,14,12,14,322,9,14,1,14,1,14,1,14,1,14,3,14,328,8,14,1,14,1,14,
        1,14,1,14,1,14,1,14,1,14,1,14,1,14,1,14,1,14,1,14,1,14,1,14,1,14,
        1,14,1,14,1,14,1,14,1,14,1,14,1,14,1,14,1,14,1,14,1,14,1,14,1,14,
        1,14,5,14,359,8,14,10,14,12,14,362,9,14,1,14,1,14,5,14,366,8,14,
        10,14,12,14,369,9,14,1,15,1,15,1,15,5,15,374,8,15,10,15,12,15,377,
        9,15,1,16,1,16,1,16,3,16,382,8,16,1,16,0,3,24,26,28,17,0,2,4,6,8,
        10,12,14,16,18,20,22,24,26,28,30,32,0,11,2,0,1,1,60,60,2,0,57,57,
        61,61,1,0,20,21,1,0,54,55,6,0,3,4,7,7,12,15,17,21,24,25,55,55,1,
        0,33,36,1,0,38,41,1,0,33,34,1,0,42,44,1,0,45,48,1,0,49,50,436,0,
        34,1,0,0,0,2,37,1,0,0,0,4,47,1,0,0,0,6,49,1,0,0,0,8,66,1,0,0,0,10,
        170,1,0,0,0,12,172,1,0,0,0,14,176,1,0,0,0,16,181,1,0,0,0,18,190,
        1,0,0,0,20,214,1,0,0,0,22,225,1,0,0,0,24,227,1,0,0,0,26,253,1,0,
        0,0,28,327,1,0,0,0,30,370,1,0,0,0,32,378,1,0,0,0,34,35,3,2,1,0,35,
        36,5,0,0,1,36,1,1,0,0,0,37,43,3,4,2,0,38,39,3,6,3,0,39,40,3,4,2,
        0,40,42,1,0,0,0,41,38,1,0,0,0,42,45,1,0,0,0,43,41,1,0,0,0,43,44,
        1,0,0,0,44,3,1,0,0,0,45,43,1,0,0,0,46,48,3,8,4,0,47,46,1,0,0,0,47,
        48,1,0,0,0,48,5,1,0,0,0,49,50,7,0,0,0,50,7,1,0,0,0,51,56,3,18,9,
        0,52,53,5,2,0,0,53,55,3,18,9,0,54,52,1,0,0,0,55,58,1,0,0,0,56,54,
        1,0,0,0,56,57,1,0,0,0,57,67,1,0,0,0,58,56,1,0,0,0,59,63,3,10,5,0,
        60,62,3,20,10,0,61,60,1,0,0,0,62,65,1,0,0,0,63,61,1,0,0,0,63,64,
        1,0,0,0,64,67,1,0,0,0,65,63,1,0,0,0,66,51,1,0,0,0,66,59,1,0,0,0,
        67,9,1,0,0,0,68,171,5,53,0,0,69,70,5,3,0,0,70,171,3,24,12,0,71,171,
        3,12,6,0,72,80,5,4,0,0,73,74,5,55,0,0,74,75,5,5,0,0,75,81,3,24,12,
        0,76,77,3,24,12,0,77,78,5,6,0,0,78,79,5,55,0,0,79,81,1,0,0,0,80,
        73,1,0,0,0,80,76,1,0,0,0,81,171,1,0,0,0,82,83,5,7,0,0,83,88,5,55,
        0,0,84,85,5,6,0,0,85,87,5,55,0,0,86,84,1,0,0,0,87,90,1,0,0,0,88,
        86,1,0,0,0,88,89,1,0,0,0,89,91,1,0,0,0,90,88,1,0,0,0,91,92,5,8,0,
        0,92,171,5,55,0,0,93,94,5,9,0,0,94,97,3,22,11,0,95,97,7,1,0,0,96,
        93,1,0,0,0,96,95,1,0,0,0,97,102,1,0,0,0,98,99,5,10,0,0,99,100,3,
        24,12,0,100,101,5,11,0,0,101,103,1,0,0,0,102,98,1,0,0,0,102,103,
        1,0,0,0,103,171,1,0,0,0,104,105,5,12,0,0,105,117,3,14,7,0,106,108,
        5,60,0,0,107,106,1,0,0,0,108,111,1,0,0,0,109,107,1,0,0,0,109,110,
        1,0,0,0,110,112,1,0,0,0,111,109,1,0,0,0,112,113,5,13,0,0,113,114,
        5,12,0,0,114,116,3,14,7,0,115,109,1,0,0,0,116,119,1,0,0,0,117,115,
        1,0,0,0,117,118,1,0,0,0,118,128,1,0,0,0,119,117,1,0,0,0,120,122,
        5,60,0,0,121,120,1,0,0,0,122,125,1,0,0,0,123,121,1,0,0,0,123,124,
        1,0,0,0,124,126,1,0,0,0,125,123,1,0,0,0,126,127,5,13,0,0,127,129,
        3,12,6,0,128,123,1,0,0,0,128,129,1,0,0,0,129,171,1,0,0,0,130,131,
        5,14,0,0,131,133,5,10,0,0,132,134,3,16,8,0,133,132,1,0,0,0,133,134,
        1,0,0,0,134,135,1,0,0,0,135,136,5,1,0,0,136,137,3,24,12,0,137,139,
        5,1,0,0,138,140,3,16,8,0,139,138,1,0,0,0,139,140,1,0,0,0,140,141,
        1,0,0,0,141,142,5,11,0,0,142,143,3,12,6,0,143,171,1,0,0,0,144,145,
        5,15,0,0,145,146,5,10,0,0,146,147,3,24,12,0,147,148,5,5,0,0,148,
        149,3,24,12,0,149,150,5,16,0,0,150,151,3,24,12,0,151,152,5,11,0,
        0,152,153,3,12,6,0,153,171,1,0,0,0,154,155,5,17,0,0,155,171,3,14,
        7,0,156,157,5,18,0,0,157,161,3,12,6,0,158,160,5,60,0,0,159,158,1,
        0,0,0,160,163,1,0,0,0,161,159,1,0,0,0,161,162,1,0,0,0,162,164,1,
        0,0,0,163,161,1,0,0,0,164,165,5,19,0,0,165,166,5,10,0,0,166,167,
        3,24,12,0,167,168,5,11,0,0,168,171,1,0,0,0,169,171,7,2,0,0,170,68,
        1,0,0,0,170,69,1,0,0,0,170,71,1,0,0,0,170,72,1,0,0,0,170,82,1,0,
        0,0,170,96,1,0,0,0,170,104,1,0,0,0,170,130,1,0,0,0,170,144,1,0,0,
        0,170,154,1,0,0,0,170,156,1,0,0,0,170,169,1,0,0,0,171,11,1,0,0,0,
        172,173,5,22,0,0,173,174,3,2,1,0,174,175,5,23,0,0,175,13,1,0,0,0,
        176,177,5,10,0,0,177,178,3,24,12,0,178,179,5,11,0,0,179,180,3,12,
        6,0,180,15,1,0,0,0,181,182,3,26,13,0,182,183,5,5,0,0,183,184,3,26,
        13,0,184,17,1,0,0,0,185,186,5,24,0,0,186,187,5,10,0,0,187,188,3,
        24,12,0,188,189,5,11,0,0,189,191,1,0,0,0,190,185,1,0,0,0,190,191,
        1,0,0,0,191,206,1,0,0,0,192,201,7,3,0,0,193,198,3,26,13,0,194,195,
        5,6,0,0,195,197,3,26,13,0,196,194,1,0,0,0,197,200,1,0,0,0,198,196,
        1,0,0,0,198,199,1,0,0,0,199,202,1,0,0,0,200,198,1,0,0,0,201,193,
        1,0,0,0,201,202,1,0,0,0,202,207,1,0,0,0,203,204,5,25,0,0,204,207,
        3,16,8,0,205,207,5,62,0,0,206,192,1,0,0,0,206,203,1,0,0,0,206,205,
        1,0,0,0,207,211,1,0,0,0,208,210,3,20,10,0,209,208,1,0,0,0,210,213,
        1,0,0,0,211,209,1,0,0,0,211,212,1,0,0,0,212,19,1,0,0,0,213,211,1,
        0,0,0,214,215,5,26,0,0,215,216,3,22,11,0,216,217,5,9,0,0,217,223,
        3,22,11,0,218,220,5,10,0,0,219,221,3,30,15,0,220,219,1,0,0,0,220,
        221,1,0,0,0,221,222,1,0,0,0,222,224,5,11,0,0,223,218,1,0,0,0,223,
        224,1,0,0,0,224,21,1,0,0,0,225,226,7,4,0,0,226,23,1,0,0,0,227,228,
        6,12,-1,0,228,229,3,28,14,0,229,250,1,0,0,0,230,231,10,5,0,0,231,
        232,5,2,0,0,232,249,3,24,12,6,233,234,10,4,0,0,234,235,5,27,0,0,
        235,249,3,24,12,5,236,237,10,3,0,0,237,238,5,28,0,0,238,249,3,24,
        12,4,239,240,10,2,0,0,240,241,5,29,0,0,241,249,3,24,12,3,242,243,
        10,1,0,0,243,244,5,30,0,0,244,245,3,24,12,0,245,246,5,8,0,0,246,
        247,3,24,12,1,247,249,1,0,0,0,248,230,1,0,0,0,248,233,1,0,0,0,248,
        236,1,0,0,0,248,239,1,0,0,0,248,242,1,0,0,0,249,252,1,0,0,0,250,
        248,1,0,0,0,250,251,1,0,0,0,251,25,1,0,0,0,252,250,1,0,0,0,253,254,
        6,13,-1,0,254,255,3,28,14,0,255,273,1,0,0,0,256,257,10,4,0,0,257,
        258,5,27,0,0,258,272,3,26,13,5,259,260,10,3,0,0,260,261,5,28,0,0,
        261,272,3,26,13,4,262,263,10,2,0,0,263,264,5,29,0,0,264,272,3,26,
        13,3,265,266,10,1,0,0,266,267,5,30,0,0,267,268,3,26,13,0,268,269,
        5,8,0,0,269,270,3,26,13,1,270,272,1,0,0,0,271,256,1,0,0,0,271,259,
        1,0,0,0,271,262,1,0,0,0,271,265,1,0,0,0,272,275,1,0,0,0,273,271,
        1,0,0,0,273,274,1,0,0,0,274,27,1,0,0,0,275,273,1,0,0,0,276,282,6,
        14,-1,0,277,279,5,56,0,0,278,280,5,9,0,0,279,278,1,0,0,0,279,280,
        1,0,0,0,280,283,1,0,0,0,281,283,5,57,0,0,282,277,1,0,0,0,282,281,
        1,0,0,0,283,328,1,0,0,0,284,328,5,58,0,0,285,328,5,59,0,0,286,287,
        5,55,0,0,287,289,5,10,0,0,288,290,3,30,15,0,289,288,1,0,0,0,289,
        290,1,0,0,0,290,291,1,0,0,0,291,328,5,11,0,0,292,328,5,55,0,0,293,
        294,5,10,0,0,294,295,3,24,12,0,295,296,5,11,0,0,296,328,1,0,0,0,
        297,301,5,31,0,0,298,300,3,6,3,0,299,298,1,0,0,0,300,303,1,0,0,0,
        301,299,1,0,0,0,301,302,1,0,0,0,302,304,1,0,0,0,303,301,1,0,0,0,
        304,314,3,30,15,0,305,307,3,6,3,0,306,305,1,0,0,0,307,308,1,0,0,
        0,308,306,1,0,0,0,308,309,1,0,0,0,309,310,1,0,0,0,310,311,3,30,15,
        0,311,313,1,0,0,0,312,306,1,0,0,0,313,316,1,0,0,0,314,312,1,0,0,
        0,314,315,1,0,0,0,315,320,1,0,0,0,316,314,1,0,0,0,317,319,3,6,3,
        0,318,317,1,0,0,0,319,322,1,0,0,0,320,318,1,0,0,0,320,321,1,0,0,
        0,321,323,1,0,0,0,322,320,1,0,0,0,323,324,5,32,0,0,324,328,1,0,0,
        0,325,326,7,5,0,0,326,328,3,28,14,9,327,276,1,0,0,0,327,284,1,0,
        0,0,327,285,1,0,0,0,327,286,1,0,0,0,327,292,1,0,0,0,327,293,1,0,
        0,0,327,297,1,0,0,0,327,325,1,0,0,0,328,367,1,0,0,0,329,330,10,8,
        0,0,330,331,5,37,0,0,331,366,3,28,14,8,332,333,10,7,0,0,333,334,
        7,6,0,0,334,366,3,28,14,8,335,336,10,6,0,0,336,337,7,7,0,0,337,366,
        3,28,14,7,338,339,10,5,0,0,339,340,7,8,0,0,340,366,3,28,14,6,341,
        342,10,4,0,0,342,343,7,9,0,0,343,366,3,28,14,5,344,345,10,3,0,0,
        345,346,7,10,0,0,346,366,3,28,14,4,347,348,10,2,0,0,348,349,5,51,
        0,0,349,366,3,28,14,3,350,351,10,1,0,0,351,352,5,52,0,0,352,366,
        3,28,14,2,353,354,10,10,0,0,354,355,5,31,0,0,355,360,3,32,16,0,356,
        357,5,6,0,0,357,359,3,32,16,0,358,356,1,0,0,0,359,362,1,0,0,0,360,
        358,1,0,0,0,360,361,1,0,0,0,361,363,1,0,0,0,362,360,1,0,0,0,363,
        364,5,32,0,0,364,366,1,0,0,0,365,329,1,0,0,0,365,332,1,0,0,0,365,
        335,1,0,0,0,365,338,1,0,0,0,365,341,1,0,0,0,365,344,1,0,0,0,365,
        347,1,0,0,0,365,350,1,0,0,0,365,353,1,0,0,0,366,369,1,0,0,0,367,
        365,1,0,0,0,367,368,1,0,0,0,368,29,1,0,0,0,369,367,1,0,0,0,370,375,
        3,24,12,0,371,372,5,6,0,0,372,374,3,24,12,0,373,371,1,0,0,0,374,
        377,1,0,0,0,375,373,1,0,0,0,375,376,1,0,0,0,376,31,1,0,0,0,377,375,
        1,0,0,0,378,381,3,24,12,0,379,380,5,8,0,0,380,382,3,24,12,0,381,
        379,1,0,0,0,381,382,1,0,0,0,382,33,1,0,0,0,41,43,47,56,63,66,80,
        88,96,102,109,117,123,128,133,139,161,170,190,198,201,206,211,220,
        223,248,250,271,273,279,282,289,301,308,314,320,327,360,365,367,
        375,381
    ]

class Cqasm1Parser ( Parser ):

    grammarFileName = "Cqasm1.g4"

    atn = ATNDeserializer().deserialize(serializedATN())

    decisionsToDFA = [ DFA(ds, i) for i, ds in enumerate(atn.decisionToState) ]

    sharedContextCache = PredictionContextCache()

    literalNames = [ "<INVALID>", "';'", "'|'", "'qubits'", "'map'", "'='", 
                     "','", "'var'", "':'", "'.'", "'('", "')'", "'if'", 
                     "'else'", "'for'", "'foreach'", "'..'", "'while'", 
                     "'repeat'", "'until'", "'break'", "'continue'", "'{'", 
                     "'}'", "'cond'", "'set'", "'@'", "'&&'", "'^^'", "'||'", 
                     "'?'", "'['", "']'", "'+'", "'-'", "'!'", "'~'", "'**'", 
                     "'*'", "'/'", "'//'", "'%'", "'<<'", "'>>'", "'>>>'", 
                     "'<'", "'>'", "'<='", "'>='", "'=='", "'!='", "'&'", 
                     "'^'", "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
                     "<INVALID>", "<INVALID>", "<INVALID>", "'\\n'", "<INVALID>", 
                     "<INVALID>", "<INVALID>", "<INVALID>", "<INVALID>", 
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
                      "<INVALID>", "VERSION", "HYPHENATED_NAME", "NAME", 
                      "INTEGER", "REAL", "STRING", "JSON", "NEWLINE", "NUMBERED_HEADER", 
                      "LOAD_BARE_PATH", "SPACE", "LINE_COMMENT", "BLOCK_COMMENT", 
                      "OPEN_COMMENT" ]

    RULE_program = 0
    RULE_statements = 1
    RULE_line = 2
    RULE_separator = 3
    RULE_statement = 4
    RULE_construct = 5
    RULE_block = 6
    RULE_branch = 7
    RULE_assignment = 8
    RULE_instruction = 9
    RULE_annotation = 10
    RULE_word = 11
    RULE_expression = 12
    RULE_operand = 13
    RULE_term = 14
    RULE_expressions = 15
    RULE_indexRange = 16

    ruleNames =  [ "program", "statements", "line", "separator", "statement", 
                   "construct", "block", "branch", "assignment", "instruction", 
                   "annotation", "word", "expression", "operand", "term", 
                   "expressions", "indexRange" ]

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
    VERSION=53
    HYPHENATED_NAME=54
    NAME=55
    INTEGER=56
    REAL=57
    STRING=58
    JSON=59
    NEWLINE=60
    NUMBERED_HEADER=61
    LOAD_BARE_PATH=62
    SPACE=63
    LINE_COMMENT=64
    BLOCK_COMMENT=65
    OPEN_COMMENT=66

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

        def statements(self):
            return self.getTypedRuleContext(Cqasm1Parser.StatementsContext,0)


        def EOF(self):
            return self.getToken(Cqasm1Parser.EOF, 0)

        def getRuleIndex(self):
            return Cqasm1Parser.RULE_program




    def program(self):

        localctx = Cqasm1Parser.ProgramContext(self, self._ctx, self.state)
        self.enterRule(localctx, 0, self.RULE_program)
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 34
            self.statements()
            self.state = 35
            self.match(Cqasm1Parser.EOF)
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
                return self.getTypedRuleContexts(Cqasm1Parser.LineContext)
            else:
                return self.getTypedRuleContext(Cqasm1Parser.LineContext,i)


        def separator(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm1Parser.SeparatorContext)
            else:
                return self.getTypedRuleContext(Cqasm1Parser.SeparatorContext,i)


        def getRuleIndex(self):
            return Cqasm1Parser.RULE_statements




    def statements(self):

        localctx = Cqasm1Parser.StatementsContext(self, self._ctx, self.state)
        self.enterRule(localctx, 2, self.RULE_statements)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 37
            self.line()
            self.state = 43
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while _la==1 or _la==60:
                self.state = 38
                self.separator()
                self.state = 39
                self.line()
                self.state = 45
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

        def statement(self):
            return self.getTypedRuleContext(Cqasm1Parser.StatementContext,0)


        def getRuleIndex(self):
            return Cqasm1Parser.RULE_line




    def line(self):

        localctx = Cqasm1Parser.LineContext(self, self._ctx, self.state)
        self.enterRule(localctx, 4, self.RULE_line)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 47
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if (((_la) & ~0x3f) == 0 and ((1 << _la) & 7124694610558243480) != 0):
                self.state = 46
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
            return self.getToken(Cqasm1Parser.NEWLINE, 0)

        def getRuleIndex(self):
            return Cqasm1Parser.RULE_separator




    def separator(self):

        localctx = Cqasm1Parser.SeparatorContext(self, self._ctx, self.state)
        self.enterRule(localctx, 6, self.RULE_separator)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 49
            _la = self._input.LA(1)
            if not(_la==1 or _la==60):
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


    class StatementContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser


        def getRuleIndex(self):
            return Cqasm1Parser.RULE_statement

     
        def copyFrom(self, ctx:ParserRuleContext):
            super().copyFrom(ctx)



    class PlainBundleContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm1Parser.StatementContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def instruction(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm1Parser.InstructionContext)
            else:
                return self.getTypedRuleContext(Cqasm1Parser.InstructionContext,i)



    class AnnotatedContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm1Parser.StatementContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def construct(self):
            return self.getTypedRuleContext(Cqasm1Parser.ConstructContext,0)

        def annotation(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm1Parser.AnnotationContext)
            else:
                return self.getTypedRuleContext(Cqasm1Parser.AnnotationContext,i)




    def statement(self):

        localctx = Cqasm1Parser.StatementContext(self, self._ctx, self.state)
        self.enterRule(localctx, 8, self.RULE_statement)
        self._la = 0 # Token type
        try:
            self.state = 66
            self._errHandler.sync(self)
            token = self._input.LA(1)
            if token in [24, 25, 54, 55, 62]:
                localctx = Cqasm1Parser.PlainBundleContext(self, localctx)
                self.enterOuterAlt(localctx, 1)
                self.state = 51
                self.instruction()
                self.state = 56
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                while _la==2:
                    self.state = 52
                    self.match(Cqasm1Parser.T__1)
                    self.state = 53
                    self.instruction()
                    self.state = 58
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)

                pass
            elif token in [3, 4, 7, 9, 12, 14, 15, 17, 18, 20, 21, 22, 53, 57, 61]:
                localctx = Cqasm1Parser.AnnotatedContext(self, localctx)
                self.enterOuterAlt(localctx, 2)
                self.state = 59
                self.construct()
                self.state = 63
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                while _la==26:
                    self.state = 60
                    self.annotation()
                    self.state = 65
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
            return Cqasm1Parser.RULE_construct

     
        def copyFrom(self, ctx:ParserRuleContext):
            super().copyFrom(ctx)



    class MappingContext(ConstructContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm1Parser.ConstructContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def NAME(self):
            return self.getToken(Cqasm1Parser.NAME, 0)
        def expression(self):
            return self.getTypedRuleContext(Cqasm1Parser.ExpressionContext,0)



    class VariablesContext(ConstructContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm1Parser.ConstructContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def NAME(self, i:int=None):
            if i is None:
                return self.getTokens(Cqasm1Parser.NAME)
            else:
                return self.getToken(Cqasm1Parser.NAME, i)


    class WhileLoopContext(ConstructContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm1Parser.ConstructContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def branch(self):
            return self.getTypedRuleContext(Cqasm1Parser.BranchContext,0)



    class RepeatLoopContext(ConstructContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm1Parser.ConstructContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def block(self):
            return self.getTypedRuleContext(Cqasm1Parser.BlockContext,0)

        def expression(self):
            return self.getTypedRuleContext(Cqasm1Parser.ExpressionContext,0)

        def NEWLINE(self, i:int=None):
            if i is None:
                return self.getTokens(Cqasm1Parser.NEWLINE)
            else:
                return self.getToken(Cqasm1Parser.NEWLINE, i)


    class QubitsContext(ConstructContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm1Parser.ConstructContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def expression(self):
            return self.getTypedRuleContext(Cqasm1Parser.ExpressionContext,0)



    class LoopExitContext(ConstructContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm1Parser.ConstructContext
            super().__init__(parser)
            self.keyword = None # Token
            self.copyFrom(ctx)



    class SubcircuitContext(ConstructContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm1Parser.ConstructContext
            super().__init__(parser)
            self.header = None # Token
            self.copyFrom(ctx)

        def word(self):
            return self.getTypedRuleContext(Cqasm1Parser.WordContext,0)

        def expression(self):
            return self.getTypedRuleContext(Cqasm1Parser.ExpressionContext,0)

        def NUMBERED_HEADER(self):
            return self.getToken(Cqasm1Parser.NUMBERED_HEADER, 0)
        def REAL(self):
            return self.getToken(Cqasm1Parser.REAL, 0)


    class VersionContext(ConstructContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm1Parser.ConstructContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def VERSION(self):
            return self.getToken(Cqasm1Parser.VERSION, 0)


    class IfElseContext(ConstructContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm1Parser.ConstructContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def branch(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm1Parser.BranchContext)
            else:
                return self.getTypedRuleContext(Cqasm1Parser.BranchContext,i)

        def block(self):
            return self.getTypedRuleContext(Cqasm1Parser.BlockContext,0)

        def NEWLINE(self, i:int=None):
            if i is None:
                return self.getTokens(Cqasm1Parser.NEWLINE)
            else:
                return self.getToken(Cqasm1Parser.NEWLINE, i)


    class ForLoopContext(ConstructContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm1Parser.ConstructContext
            super().__init__(parser)
            self.first = None # AssignmentContext
            self.step = None # AssignmentContext
            self.copyFrom(ctx)

        def expression(self):
            return self.getTypedRuleContext(Cqasm1Parser.ExpressionContext,0)

        def block(self):
            return self.getTypedRuleContext(Cqasm1Parser.BlockContext,0)

        def assignment(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm1Parser.AssignmentContext)
            else:
                return self.getTypedRuleContext(Cqasm1Parser.AssignmentContext,i)



    class BracedBundleContext(ConstructContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm1Parser.ConstructContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def block(self):
            return self.getTypedRuleContext(Cqasm1Parser.BlockContext,0)



    class ForeachLoopContext(ConstructContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm1Parser.ConstructContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def expression(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm1Parser.ExpressionContext)
            else:
                return self.getTypedRuleContext(Cqasm1Parser.ExpressionContext,i)

        def block(self):
            return self.getTypedRuleContext(Cqasm1Parser.BlockContext,0)




    def construct(self):

        localctx = Cqasm1Parser.ConstructContext(self, self._ctx, self.state)
        self.enterRule(localctx, 10, self.RULE_construct)
        self._la = 0 # Token type
        try:
            self.state = 170
            self._errHandler.sync(self)
            token = self._input.LA(1)
            if token in [53]:
                localctx = Cqasm1Parser.VersionContext(self, localctx)
                self.enterOuterAlt(localctx, 1)
                self.state = 68
                self.match(Cqasm1Parser.VERSION)
                pass
            elif token in [3]:
                localctx = Cqasm1Parser.QubitsContext(self, localctx)
                self.enterOuterAlt(localctx, 2)
                self.state = 69
                self.match(Cqasm1Parser.T__2)
                self.state = 70
                self.expression(0)
                pass
            elif token in [22]:
                localctx = Cqasm1Parser.BracedBundleContext(self, localctx)
                self.enterOuterAlt(localctx, 3)
                self.state = 71
                self.block()
                pass
            elif token in [4]:
                localctx = Cqasm1Parser.MappingContext(self, localctx)
                self.enterOuterAlt(localctx, 4)
                self.state = 72
                self.match(Cqasm1Parser.T__3)
                self.state = 80
                self._errHandler.sync(self)
                la_ = self._interp.adaptivePredict(self._input,5,self._ctx)
                if la_ == 1:
                    self.state = 73
                    self.match(Cqasm1Parser.NAME)
                    self.state = 74
                    self.match(Cqasm1Parser.T__4)
                    self.state = 75
                    self.expression(0)
                    pass

                elif la_ == 2:
                    self.state = 76
                    self.expression(0)
                    self.state = 77
                    self.match(Cqasm1Parser.T__5)
                    self.state = 78
                    self.match(Cqasm1Parser.NAME)
                    pass


                pass
            elif token in [7]:
                localctx = Cqasm1Parser.VariablesContext(self, localctx)
                self.enterOuterAlt(localctx, 5)
                self.state = 82
                self.match(Cqasm1Parser.T__6)
                self.state = 83
                self.match(Cqasm1Parser.NAME)
                self.state = 88
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                while _la==6:
                    self.state = 84
                    self.match(Cqasm1Parser.T__5)
                    self.state = 85
                    self.match(Cqasm1Parser.NAME)
                    self.state = 90
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)

                self.state = 91
                self.match(Cqasm1Parser.T__7)
                self.state = 92
                self.match(Cqasm1Parser.NAME)
                pass
            elif token in [9, 57, 61]:
                localctx = Cqasm1Parser.SubcircuitContext(self, localctx)
                self.enterOuterAlt(localctx, 6)
                self.state = 96
                self._errHandler.sync(self)
                token = self._input.LA(1)
                if token in [9]:
                    self.state = 93
                    self.match(Cqasm1Parser.T__8)
                    self.state = 94
                    self.word()
                    pass
                elif token in [57, 61]:
                    self.state = 95
                    localctx.header = self._input.LT(1)
                    _la = self._input.LA(1)
                    if not(_la==57 or _la==61):
                        localctx.header = self._errHandler.recoverInline(self)
                    else:
                        self._errHandler.reportMatch(self)
                        self.consume()
                    pass
                else:
                    raise NoViableAltException(self)

                self.state = 102
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==10:
                    self.state = 98
                    self.match(Cqasm1Parser.T__9)
                    self.state = 99
                    self.expression(0)
                    self.state = 100
                    self.match(Cqasm1Parser.T__10)


                pass
            elif token in [12]:
                localctx = Cqasm1Parser.IfElseContext(self, localctx)
                self.enterOuterAlt(localctx, 7)
                self.state = 104
                self.match(Cqasm1Parser.T__11)
                self.state = 105
                self.branch()
                self.state = 117
                self._errHandler.sync(self)
                _alt = self._interp.adaptivePredict(self._input,10,self._ctx)
                while _alt!=2 and _alt!=ATN.INVALID_ALT_NUMBER:
                    if _alt==1:
                        self.state = 109
                        self._errHandler.sync(self)
                        _la = self._input.LA(1)
                        while _la==60:
                            self.state = 106
                            self.match(Cqasm1Parser.NEWLINE)
                            self.state = 111
                            self._errHandler.sync(self)
                            _la = self._input.LA(1)

                        self.state = 112
                        self.match(Cqasm1Parser.T__12)
                        self.state = 113
                        self.match(Cqasm1Parser.T__11)
                        self.state = 114
                        self.branch() 
                    self.state = 119
                    self._errHandler.sync(self)
                    _alt = self._interp.adaptivePredict(self._input,10,self._ctx)

                self.state = 128
                self._errHandler.sync(self)
                la_ = self._interp.adaptivePredict(self._input,12,self._ctx)
                if la_ == 1:
                    self.state = 123
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)
                    while _la==60:
                        self.state = 120
                        self.match(Cqasm1Parser.NEWLINE)
                        self.state = 125
                        self._errHandler.sync(self)
                        _la = self._input.LA(1)

                    self.state = 126
                    self.match(Cqasm1Parser.T__12)
                    self.state = 127
                    self.block()


                pass
            elif token in [14]:
                localctx = Cqasm1Parser.ForLoopContext(self, localctx)
                self.enterOuterAlt(localctx, 8)
                self.state = 130
                self.match(Cqasm1Parser.T__13)
                self.state = 131
                self.match(Cqasm1Parser.T__9)
                self.state = 133
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if (((_la) & ~0x3f) == 0 and ((1 << _la) & 1116892838584386560) != 0):
                    self.state = 132
                    localctx.first = self.assignment()


                self.state = 135
                self.match(Cqasm1Parser.T__0)
                self.state = 136
                self.expression(0)
                self.state = 137
                self.match(Cqasm1Parser.T__0)
                self.state = 139
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if (((_la) & ~0x3f) == 0 and ((1 << _la) & 1116892838584386560) != 0):
                    self.state = 138
                    localctx.step = self.assignment()


                self.state = 141
                self.match(Cqasm1Parser.T__10)
                self.state = 142
                self.block()
                pass
            elif token in [15]:
                localctx = Cqasm1Parser.ForeachLoopContext(self, localctx)
                self.enterOuterAlt(localctx, 9)
                self.state = 144
                self.match(Cqasm1Parser.T__14)
                self.state = 145
                self.match(Cqasm1Parser.T__9)
                self.state = 146
                self.expression(0)
                self.state = 147
                self.match(Cqasm1Parser.T__4)
                self.state = 148
                self.expression(0)
                self.state = 149
                self.match(Cqasm1Parser.T__15)
                self.state = 150
                self.expression(0)
                self.state = 151
                self.match(Cqasm1Parser.T__10)
                self.state = 152
                self.block()
                pass
            elif token in [17]:
                localctx = Cqasm1Parser.WhileLoopContext(self, localctx)
                self.enterOuterAlt(localctx, 10)
                self.state = 154
                self.match(Cqasm1Parser.T__16)
                self.state = 155
                self.branch()
                pass
            elif token in [18]:
                localctx = Cqasm1Parser.RepeatLoopContext(self, localctx)
                self.enterOuterAlt(localctx, 11)
                self.state = 156
                self.match(Cqasm1Parser.T__17)
                self.state = 157
                self.block()
                self.state = 161
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                while _la==60:
                    self.state = 158
                    self.match(Cqasm1Parser.NEWLINE)
                    self.state = 163
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)

                self.state = 164
                self.match(Cqasm1Parser.T__18)
                self.state = 165
                self.match(Cqasm1Parser.T__9)
                self.state = 166
                self.expression(0)
                self.state = 167
                self.match(Cqasm1Parser.T__10)
                pass
            elif token in [20, 21]:
                localctx = Cqasm1Parser.LoopExitContext(self, localctx)
                self.enterOuterAlt(localctx, 12)
                self.state = 169
                localctx.keyword = self._input.LT(1)
                _la = self._input.LA(1)
                if not(_la==20 or _la==21):
                    localctx.keyword = self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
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


    class BlockContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def statements(self):
            return self.getTypedRuleContext(Cqasm1Parser.StatementsContext,0)


        def getRuleIndex(self):
            return Cqasm1Parser.RULE_block




    def block(self):

        localctx = Cqasm1Parser.BlockContext(self, self._ctx, self.state)
        self.enterRule(localctx, 12, self.RULE_block)
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 172
            self.match(Cqasm1Parser.T__21)
            self.state = 173
            self.statements()
            self.state = 174
            self.match(Cqasm1Parser.T__22)
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class BranchContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def expression(self):
            return self.getTypedRuleContext(Cqasm1Parser.ExpressionContext,0)


        def block(self):
            return self.getTypedRuleContext(Cqasm1Parser.BlockContext,0)


        def getRuleIndex(self):
            return Cqasm1Parser.RULE_branch




    def branch(self):

        localctx = Cqasm1Parser.BranchContext(self, self._ctx, self.state)
        self.enterRule(localctx, 14, self.RULE_branch)
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 176
            self.match(Cqasm1Parser.T__9)
            self.state = 177
            self.expression(0)
            self.state = 178
            self.match(Cqasm1Parser.T__10)
            self.state = 179
            self.block()
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class AssignmentContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser

        def operand(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm1Parser.OperandContext)
            else:
                return self.getTypedRuleContext(Cqasm1Parser.OperandContext,i)


        def getRuleIndex(self):
            return Cqasm1Parser.RULE_assignment




    def assignment(self):

        localctx = Cqasm1Parser.AssignmentContext(self, self._ctx, self.state)
        self.enterRule(localctx, 16, self.RULE_assignment)
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 181
            self.operand(0)
            self.state = 182
            self.match(Cqasm1Parser.T__4)
            self.state = 183
            self.operand(0)
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class InstructionContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser
            self.mnemonic = None # Token

        def assignment(self):
            return self.getTypedRuleContext(Cqasm1Parser.AssignmentContext,0)


        def LOAD_BARE_PATH(self):
            return self.getToken(Cqasm1Parser.LOAD_BARE_PATH, 0)

        def expression(self):
            return self.getTypedRuleContext(Cqasm1Parser.ExpressionContext,0)


        def annotation(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm1Parser.AnnotationContext)
            else:
                return self.getTypedRuleContext(Cqasm1Parser.AnnotationContext,i)


        def NAME(self):
            return self.getToken(Cqasm1Parser.NAME, 0)

        def HYPHENATED_NAME(self):
            return self.getToken(Cqasm1Parser.HYPHENATED_NAME, 0)

        def operand(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm1Parser.OperandContext)
            else:
                return self.getTypedRuleContext(Cqasm1Parser.OperandContext,i)


        def getRuleIndex(self):
            return Cqasm1Parser.RULE_instruction




    def instruction(self):

        localctx = Cqasm1Parser.InstructionContext(self, self._ctx, self.state)
        self.enterRule(localctx, 18, self.RULE_instruction)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 190
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if _la==24:
                self.state = 185
                self.match(Cqasm1Parser.T__23)
                self.state = 186
                self.match(Cqasm1Parser.T__9)
                self.state = 187
                self.expression(0)
                self.state = 188
                self.match(Cqasm1Parser.T__10)


            self.state = 206
            self._errHandler.sync(self)
            token = self._input.LA(1)
            if token in [54, 55]:
                self.state = 192
                localctx.mnemonic = self._input.LT(1)
                _la = self._input.LA(1)
                if not(_la==54 or _la==55):
                    localctx.mnemonic = self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                self.state = 201
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if (((_la) & ~0x3f) == 0 and ((1 << _la) & 1116892838584386560) != 0):
                    self.state = 193
                    self.operand(0)
                    self.state = 198
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)
                    while _la==6:
                        self.state = 194
                        self.match(Cqasm1Parser.T__5)
                        self.state = 195
                        self.operand(0)
                        self.state = 200
                        self._errHandler.sync(self)
                        _la = self._input.LA(1)



                pass
            elif token in [25]:
                self.state = 203
                self.match(Cqasm1Parser.T__24)
                self.state = 204
                self.assignment()
                pass
            elif token in [62]:
                self.state = 205
                self.match(Cqasm1Parser.LOAD_BARE_PATH)
                pass
            else:
                raise NoViableAltException(self)

            self.state = 211
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while _la==26:
                self.state = 208
                self.annotation()
                self.state = 213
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

        def word(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm1Parser.WordContext)
            else:
                return self.getTypedRuleContext(Cqasm1Parser.WordContext,i)


        def expressions(self):
            return self.getTypedRuleContext(Cqasm1Parser.ExpressionsContext,0)


        def getRuleIndex(self):
            return Cqasm1Parser.RULE_annotation




    def annotation(self):

        localctx = Cqasm1Parser.AnnotationContext(self, self._ctx, self.state)
        self.enterRule(localctx, 20, self.RULE_annotation)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 214
            self.match(Cqasm1Parser.T__25)
            self.state = 215
            self.word()
            self.state = 216
            self.match(Cqasm1Parser.T__8)
            self.state = 217
            self.word()
            self.state = 223
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if _la==10:
                self.state = 218
                self.match(Cqasm1Parser.T__9)
                self.state = 220
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if (((_la) & ~0x3f) == 0 and ((1 << _la) & 1116892838584386560) != 0):
                    self.state = 219
                    self.expressions()


                self.state = 222
                self.match(Cqasm1Parser.T__10)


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
            return self.getToken(Cqasm1Parser.NAME, 0)

        def getRuleIndex(self):
            return Cqasm1Parser.RULE_word




    def word(self):

        localctx = Cqasm1Parser.WordContext(self, self._ctx, self.state)
        self.enterRule(localctx, 22, self.RULE_word)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 225
            _la = self._input.LA(1)
            if not((((_la) & ~0x3f) == 0 and ((1 << _la) & 36028797073420440) != 0)):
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


    class ExpressionContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser
            self.op = None # Token

        def term(self):
            return self.getTypedRuleContext(Cqasm1Parser.TermContext,0)


        def expression(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm1Parser.ExpressionContext)
            else:
                return self.getTypedRuleContext(Cqasm1Parser.ExpressionContext,i)


        def getRuleIndex(self):
            return Cqasm1Parser.RULE_expression



    def expression(self, _p:int=0):
        _parentctx = self._ctx
        _parentState = self.state
        localctx = Cqasm1Parser.ExpressionContext(self, self._ctx, _parentState)
        _prevctx = localctx
        _startState = 24
        self.enterRecursionRule(localctx, 24, self.RULE_expression, _p)
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 228
            self.term(0)
            self._ctx.stop = self._input.LT(-1)
            self.state = 250
            self._errHandler.sync(self)
            _alt = self._interp.adaptivePredict(self._input,25,self._ctx)
            while _alt!=2 and _alt!=ATN.INVALID_ALT_NUMBER:
                if _alt==1:
                    if self._parseListeners is not None:
                        self.triggerExitRuleEvent()
                    _prevctx = localctx
                    self.state = 248
                    self._errHandler.sync(self)
                    la_ = self._interp.adaptivePredict(self._input,24,self._ctx)
                    if la_ == 1:
                        localctx = Cqasm1Parser.ExpressionContext(self, _parentctx, _parentState)
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 230
                        if not self.precpred(self._ctx, 5):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 5)")
                        self.state = 231
                        localctx.op = self.match(Cqasm1Parser.T__1)
                        self.state = 232
                        self.expression(6)
                        pass

                    elif la_ == 2:
                        localctx = Cqasm1Parser.ExpressionContext(self, _parentctx, _parentState)
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 233
                        if not self.precpred(self._ctx, 4):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 4)")
                        self.state = 234
                        localctx.op = self.match(Cqasm1Parser.T__26)
                        self.state = 235
                        self.expression(5)
                        pass

                    elif la_ == 3:
                        localctx = Cqasm1Parser.ExpressionContext(self, _parentctx, _parentState)
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 236
                        if not self.precpred(self._ctx, 3):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 3)")
                        self.state = 237
                        localctx.op = self.match(Cqasm1Parser.T__27)
                        self.state = 238
                        self.expression(4)
                        pass

                    elif la_ == 4:
                        localctx = Cqasm1Parser.ExpressionContext(self, _parentctx, _parentState)
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 239
                        if not self.precpred(self._ctx, 2):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 2)")
                        self.state = 240
                        localctx.op = self.match(Cqasm1Parser.T__28)
                        self.state = 241
                        self.expression(3)
                        pass

                    elif la_ == 5:
                        localctx = Cqasm1Parser.ExpressionContext(self, _parentctx, _parentState)
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 242
                        if not self.precpred(self._ctx, 1):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 1)")
                        self.state = 243
                        localctx.op = self.match(Cqasm1Parser.T__29)
                        self.state = 244
                        self.expression(0)
                        self.state = 245
                        self.match(Cqasm1Parser.T__7)
                        self.state = 246
                        self.expression(1)
                        pass

             
                self.state = 252
                self._errHandler.sync(self)
                _alt = self._interp.adaptivePredict(self._input,25,self._ctx)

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

        def term(self):
            return self.getTypedRuleContext(Cqasm1Parser.TermContext,0)


        def operand(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm1Parser.OperandContext)
            else:
                return self.getTypedRuleContext(Cqasm1Parser.OperandContext,i)


        def getRuleIndex(self):
            return Cqasm1Parser.RULE_operand



    def operand(self, _p:int=0):
        _parentctx = self._ctx
        _parentState = self.state
        localctx = Cqasm1Parser.OperandContext(self, self._ctx, _parentState)
        _prevctx = localctx
        _startState = 26
        self.enterRecursionRule(localctx, 26, self.RULE_operand, _p)
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 254
            self.term(0)
            self._ctx.stop = self._input.LT(-1)
            self.state = 273
            self._errHandler.sync(self)
            _alt = self._interp.adaptivePredict(self._input,27,self._ctx)
            while _alt!=2 and _alt!=ATN.INVALID_ALT_NUMBER:
                if _alt==1:
                    if self._parseListeners is not None:
                        self.triggerExitRuleEvent()
                    _prevctx = localctx
                    self.state = 271
                    self._errHandler.sync(self)
                    la_ = self._interp.adaptivePredict(self._input,26,self._ctx)
                    if la_ == 1:
                        localctx = Cqasm1Parser.OperandContext(self, _parentctx, _parentState)
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_operand)
                        self.state = 256
                        if not self.precpred(self._ctx, 4):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 4)")
                        self.state = 257
                        localctx.op = self.match(Cqasm1Parser.T__26)
                        self.state = 258
                        self.operand(5)
                        pass

                    elif la_ == 2:
                        localctx = Cqasm1Parser.OperandContext(self, _parentctx, _parentState)
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_operand)
                        self.state = 259
                        if not self.precpred(self._ctx, 3):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 3)")
                        self.state = 260
                        localctx.op = self.match(Cqasm1Parser.T__27)
                        self.state = 261
                        self.operand(4)
                        pass

                    elif la_ == 3:
                        localctx = Cqasm1Parser.OperandContext(self, _parentctx, _parentState)
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_operand)
                        self.state = 262
                        if not self.precpred(self._ctx, 2):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 2)")
                        self.state = 263
                        localctx.op = self.match(Cqasm1Parser.T__28)
                        self.state = 264
                        self.operand(3)
                        pass

                    elif la_ == 4:
                        localctx = Cqasm1Parser.OperandContext(self, _parentctx, _parentState)
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_operand)
                        self.state = 265
                        if not self.precpred(self._ctx, 1):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 1)")
                        self.state = 266
                        localctx.op = self.match(Cqasm1Parser.T__29)
                        self.state = 267
                        self.operand(0)
                        self.state = 268
                        self.match(Cqasm1Parser.T__7)
                        self.state = 269
                        self.operand(1)
                        pass

             
                self.state = 275
                self._errHandler.sync(self)
                _alt = self._interp.adaptivePredict(self._input,27,self._ctx)

        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.unrollRecursionContexts(_parentctx)
        return localctx


    class TermContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser


        def getRuleIndex(self):
            return Cqasm1Parser.RULE_term

     
        def copyFrom(self, ctx:ParserRuleContext):
            super().copyFrom(ctx)


    class CallContext(TermContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm1Parser.TermContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def NAME(self):
            return self.getToken(Cqasm1Parser.NAME, 0)
        def expressions(self):
            return self.getTypedRuleContext(Cqasm1Parser.ExpressionsContext,0)



    class NumberContext(TermContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm1Parser.TermContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def INTEGER(self):
            return self.getToken(Cqasm1Parser.INTEGER, 0)
        def REAL(self):
            return self.getToken(Cqasm1Parser.REAL, 0)


    class ParenthesesContext(TermContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm1Parser.TermContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def expression(self):
            return self.getTypedRuleContext(Cqasm1Parser.ExpressionContext,0)



    class StringContext(TermContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm1Parser.TermContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def STRING(self):
            return self.getToken(Cqasm1Parser.STRING, 0)


    class BinaryContext(TermContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm1Parser.TermContext
            super().__init__(parser)
            self.op = None # Token
            self.copyFrom(ctx)

        def term(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm1Parser.TermContext)
            else:
                return self.getTypedRuleContext(Cqasm1Parser.TermContext,i)



    class NameContext(TermContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm1Parser.TermContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def NAME(self):
            return self.getToken(Cqasm1Parser.NAME, 0)


    class JsonContext(TermContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm1Parser.TermContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def JSON(self):
            return self.getToken(Cqasm1Parser.JSON, 0)


    class IndexContext(TermContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm1Parser.TermContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def term(self):
            return self.getTypedRuleContext(Cqasm1Parser.TermContext,0)

        def indexRange(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm1Parser.IndexRangeContext)
            else:
                return self.getTypedRuleContext(Cqasm1Parser.IndexRangeContext,i)



    class UnaryContext(TermContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm1Parser.TermContext
            super().__init__(parser)
            self.op = None # Token
            self.copyFrom(ctx)

        def term(self):
            return self.getTypedRuleContext(Cqasm1Parser.TermContext,0)



    class MatrixContext(TermContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a Cqasm1Parser.TermContext
            super().__init__(parser)
            self.copyFrom(ctx)

        def expressions(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm1Parser.ExpressionsContext)
            else:
                return self.getTypedRuleContext(Cqasm1Parser.ExpressionsContext,i)

        def separator(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(Cqasm1Parser.SeparatorContext)
            else:
                return self.getTypedRuleContext(Cqasm1Parser.SeparatorContext,i)




    def term(self, _p:int=0):
        _parentctx = self._ctx
        _parentState = self.state
        localctx = Cqasm1Parser.TermContext(self, self._ctx, _parentState)
        _prevctx = localctx
        _startState = 28
        self.enterRecursionRule(localctx, 28, self.RULE_term, _p)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 327
            self._errHandler.sync(self)
            la_ = self._interp.adaptivePredict(self._input,35,self._ctx)
            if la_ == 1:
                localctx = Cqasm1Parser.NumberContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx

                self.state = 282
                self._errHandler.sync(self)
                token = self._input.LA(1)
                if token in [56]:
                    self.state = 277
                    self.match(Cqasm1Parser.INTEGER)
                    self.state = 279
                    self._errHandler.sync(self)
                    la_ = self._interp.adaptivePredict(self._input,28,self._ctx)
                    if la_ == 1:
                        self.state = 278
                        self.match(Cqasm1Parser.T__8)


                    pass
                elif token in [57]:
                    self.state = 281
                    self.match(Cqasm1Parser.REAL)
                    pass
                else:
                    raise NoViableAltException(self)

                pass

            elif la_ == 2:
                localctx = Cqasm1Parser.StringContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 284
                self.match(Cqasm1Parser.STRING)
                pass

            elif la_ == 3:
                localctx = Cqasm1Parser.JsonContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 285
                self.match(Cqasm1Parser.JSON)
                pass

            elif la_ == 4:
                localctx = Cqasm1Parser.CallContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 286
                self.match(Cqasm1Parser.NAME)
                self.state = 287
                self.match(Cqasm1Parser.T__9)
                self.state = 289
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if (((_la) & ~0x3f) == 0 and ((1 << _la) & 1116892838584386560) != 0):
                    self.state = 288
                    self.expressions()


                self.state = 291
                self.match(Cqasm1Parser.T__10)
                pass

            elif la_ == 5:
                localctx = Cqasm1Parser.NameContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 292
                self.match(Cqasm1Parser.NAME)
                pass

            elif la_ == 6:
                localctx = Cqasm1Parser.ParenthesesContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 293
                self.match(Cqasm1Parser.T__9)
                self.state = 294
                self.expression(0)
                self.state = 295
                self.match(Cqasm1Parser.T__10)
                pass

            elif la_ == 7:
                localctx = Cqasm1Parser.MatrixContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 297
                self.match(Cqasm1Parser.T__30)
                self.state = 301
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                while _la==1 or _la==60:
                    self.state = 298
                    self.separator()
                    self.state = 303
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)

                self.state = 304
                self.expressions()
                self.state = 314
                self._errHandler.sync(self)
                _alt = self._interp.adaptivePredict(self._input,33,self._ctx)
                while _alt!=2 and _alt!=ATN.INVALID_ALT_NUMBER:
                    if _alt==1:
                        self.state = 306 
                        self._errHandler.sync(self)
                        _la = self._input.LA(1)
                        while True:
                            self.state = 305
                            self.separator()
                            self.state = 308 
                            self._errHandler.sync(self)
                            _la = self._input.LA(1)
                            if not (_la==1 or _la==60):
                                break

                        self.state = 310
                        self.expressions() 
                    self.state = 316
                    self._errHandler.sync(self)
                    _alt = self._interp.adaptivePredict(self._input,33,self._ctx)

                self.state = 320
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                while _la==1 or _la==60:
                    self.state = 317
                    self.separator()
                    self.state = 322
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)

                self.state = 323
                self.match(Cqasm1Parser.T__31)
                pass

            elif la_ == 8:
                localctx = Cqasm1Parser.UnaryContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 325
                localctx.op = self._input.LT(1)
                _la = self._input.LA(1)
                if not((((_la) & ~0x3f) == 0 and ((1 << _la) & 128849018880) != 0)):
                    localctx.op = self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                self.state = 326
                self.term(9)
                pass


            self._ctx.stop = self._input.LT(-1)
            self.state = 367
            self._errHandler.sync(self)
            _alt = self._interp.adaptivePredict(self._input,38,self._ctx)
            while _alt!=2 and _alt!=ATN.INVALID_ALT_NUMBER:
                if _alt==1:
                    if self._parseListeners is not None:
                        self.triggerExitRuleEvent()
                    _prevctx = localctx
                    self.state = 365
                    self._errHandler.sync(self)
                    la_ = self._interp.adaptivePredict(self._input,37,self._ctx)
                    if la_ == 1:
                        localctx = Cqasm1Parser.BinaryContext(self, Cqasm1Parser.TermContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_term)
                        self.state = 329
                        if not self.precpred(self._ctx, 8):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 8)")
                        self.state = 330
                        localctx.op = self.match(Cqasm1Parser.T__36)
                        self.state = 331
                        self.term(8)
                        pass

                    elif la_ == 2:
                        localctx = Cqasm1Parser.BinaryContext(self, Cqasm1Parser.TermContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_term)
                        self.state = 332
                        if not self.precpred(self._ctx, 7):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 7)")
                        self.state = 333
                        localctx.op = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not((((_la) & ~0x3f) == 0 and ((1 << _la) & 4123168604160) != 0)):
                            localctx.op = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 334
                        self.term(8)
                        pass

                    elif la_ == 3:
                        localctx = Cqasm1Parser.BinaryContext(self, Cqasm1Parser.TermContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_term)
                        self.state = 335
                        if not self.precpred(self._ctx, 6):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 6)")
                        self.state = 336
                        localctx.op = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not(_la==33 or _la==34):
                            localctx.op = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 337
                        self.term(7)
                        pass

                    elif la_ == 4:
                        localctx = Cqasm1Parser.BinaryContext(self, Cqasm1Parser.TermContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_term)
                        self.state = 338
                        if not self.precpred(self._ctx, 5):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 5)")
                        self.state = 339
                        localctx.op = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not((((_la) & ~0x3f) == 0 and ((1 << _la) & 30786325577728) != 0)):
                            localctx.op = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 340
                        self.term(6)
                        pass

                    elif la_ == 5:
                        localctx = Cqasm1Parser.BinaryContext(self, Cqasm1Parser.TermContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_term)
                        self.state = 341
                        if not self.precpred(self._ctx, 4):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 4)")
                        self.state = 342
                        localctx.op = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not((((_la) & ~0x3f) == 0 and ((1 << _la) & 527765581332480) != 0)):
                            localctx.op = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 343
                        self.term(5)
                        pass

                    elif la_ == 6:
                        localctx = Cqasm1Parser.BinaryContext(self, Cqasm1Parser.TermContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_term)
                        self.state = 344
                        if not self.precpred(self._ctx, 3):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 3)")
                        self.state = 345
                        localctx.op = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not(_la==49 or _la==50):
                            localctx.op = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 346
                        self.term(4)
                        pass

                    elif la_ == 7:
                        localctx = Cqasm1Parser.BinaryContext(self, Cqasm1Parser.TermContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_term)
                        self.state = 347
                        if not self.precpred(self._ctx, 2):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 2)")
                        self.state = 348
                        localctx.op = self.match(Cqasm1Parser.T__50)
                        self.state = 349
                        self.term(3)
                        pass

                    elif la_ == 8:
                        localctx = Cqasm1Parser.BinaryContext(self, Cqasm1Parser.TermContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_term)
                        self.state = 350
                        if not self.precpred(self._ctx, 1):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 1)")
                        self.state = 351
                        localctx.op = self.match(Cqasm1Parser.T__51)
                        self.state = 352
                        self.term(2)
                        pass

                    elif la_ == 9:
                        localctx = Cqasm1Parser.IndexContext(self, Cqasm1Parser.TermContext(self, _parentctx, _parentState))
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_term)
                        self.state = 353
                        if not self.precpred(self._ctx, 10):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 10)")
                        self.state = 354
                        self.match(Cqasm1Parser.T__30)
                        self.state = 355
                        self.indexRange()
                        self.state = 360
                        self._errHandler.sync(self)
                        _la = self._input.LA(1)
                        while _la==6:
                            self.state = 356
                            self.match(Cqasm1Parser.T__5)
                            self.state = 357
                            self.indexRange()
                            self.state = 362
                            self._errHandler.sync(self)
                            _la = self._input.LA(1)

                        self.state = 363
                        self.match(Cqasm1Parser.T__31)
                        pass

             
                self.state = 369
                self._errHandler.sync(self)
                _alt = self._interp.adaptivePredict(self._input,38,self._ctx)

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
                return self.getTypedRuleContexts(Cqasm1Parser.ExpressionContext)
            else:
                return self.getTypedRuleContext(Cqasm1Parser.ExpressionContext,i)


        def getRuleIndex(self):
            return Cqasm1Parser.RULE_expressions




    def expressions(self):

        localctx = Cqasm1Parser.ExpressionsContext(self, self._ctx, self.state)
        self.enterRule(localctx, 30, self.RULE_expressions)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 370
            self.expression(0)
            self.state = 375
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while _la==6:
                self.state = 371
                self.match(Cqasm1Parser.T__5)
                self.state = 372
                self.expression(0)
                self.state = 377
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
                return self.getTypedRuleContexts(Cqasm1Parser.ExpressionContext)
            else:
                return self.getTypedRuleContext(Cqasm1Parser.ExpressionContext,i)


        def getRuleIndex(self):
            return Cqasm1Parser.RULE_indexRange




    def indexRange(self):

        localctx = Cqasm1Parser.IndexRangeContext(self, self._ctx, self.state)
        self.enterRule(localctx, 32, self.RULE_indexRange)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 378
            self.expression(0)
            self.state = 381
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if _la==8:
                self.state = 379
                self.match(Cqasm1Parser.T__7)
                self.state = 380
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
        self._predicates[12] = self.expression_sempred
        self._predicates[13] = self.operand_sempred
        self._predicates[14] = self.term_sempred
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
         

    def term_sempred(self, localctx:TermContext, predIndex:int):
            if predIndex == 9:
                return self.precpred(self._ctx, 8)
         

            if predIndex == 10:
                return self.precpred(self._ctx, 7)
         

            if predIndex == 11:
                return self.precpred(self._ctx, 6)
         

            if predIndex == 12:
                return self.precpred(self._ctx, 5)
         

            if predIndex == 13:
                return self.precpred(self._ctx, 4)
         

            if predIndex == 14:
                return self.precpred(self._ctx, 3)
         

            if predIndex == 15:
                return self.precpred(self._ctx, 2)
         

            if predIndex == 16:
                return self.precpred(self._ctx, 1)
         

            if predIndex == 17:
                return self.precpred(self._ctx, 10)
         




