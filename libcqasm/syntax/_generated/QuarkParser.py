# Generated from Quark.g4 by ANTLR 4.13.2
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
        4,1,79,305,2,0,7,0,2,1,7,1,2,2,7,2,2,3,7,3,2,4,7,4,2,5,7,5,2,6,7,
        6,2,7,7,7,2,8,7,8,2,9,7,9,2,10,7,10,2,11,7,11,1,0,5,0,26,8,0,10,
        0,12,0,29,9,0,1,0,1,0,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,
        1,1,1,1,1,1,1,1,1,1,1,3,1,49,8,1,1,2,1,2,1,2,5,2,54,8,2,10,2,12,
        2,57,9,2,3,2,59,8,2,1,3,1,3,1,3,1,4,1,4,1,4,5,4,67,8,4,10,4,12,4,
        70,9,4,1,5,1,5,1,5,1,5,3,5,76,8,5,1,5,1,5,1,6,1,6,5,6,82,8,6,10,
        6,12,6,85,9,6,1,6,1,6,1,7,1,7,1,7,1,7,1,7,1,7,1,7,1,7,1,7,1,7,5,
        7,99,8,7,10,7,12,7,102,9,7,1,7,1,7,3,7,106,8,7,1,7,3,7,109,8,7,1,
        7,1,7,1,7,1,7,1,7,1,7,1,7,3,7,118,8,7,1,7,1,7,1,7,1,7,1,7,1,7,1,
        7,1,7,3,7,128,8,7,1,7,1,7,1,7,1,7,1,7,1,7,1,7,1,7,3,7,138,8,7,1,
        7,1,7,1,7,3,7,143,8,7,1,7,1,7,1,7,1,7,1,7,1,7,3,7,151,8,7,1,8,1,
        8,3,8,155,8,8,1,8,1,8,1,8,1,8,3,8,161,8,8,1,8,1,8,1,9,1,9,1,9,1,
        9,1,9,1,9,1,9,1,9,1,9,3,9,174,8,9,1,9,1,9,1,9,1,9,1,9,1,9,3,9,182,
        8,9,1,9,1,9,1,9,1,9,3,9,188,8,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,
        1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,5,9,206,8,9,10,9,12,9,209,9,9,1,
        9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,3,
        9,227,8,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,
        9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,
        9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,
        9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,1,9,5,
        9,290,8,9,10,9,12,9,293,9,9,1,10,1,10,1,11,1,11,1,11,5,11,300,8,
        11,10,11,12,11,303,9,11,1,11,0,1,18,12,0,2,4,6,8,10,12,14,16,18,
        20,22,0,13,1,0,5,12,1,0,13,14,1,0,26,27,2,0,30,33,72,74,1,0,42,44,
        1,0,46,48,2,0,42,42,49,49,1,0,50,51,1,0,52,55,1,0,56,57,1,0,63,64,
        2,0,16,16,65,69,1,0,38,39,356,0,27,1,0,0,0,2,48,1,0,0,0,4,58,1,0,
        0,0,6,60,1,0,0,0,8,63,1,0,0,0,10,71,1,0,0,0,12,79,1,0,0,0,14,150,
        1,0,0,0,16,152,1,0,0,0,18,226,1,0,0,0,20,294,1,0,0,0,22,296,1,0,
        0,0,24,26,3,2,1,0,25,24,1,0,0,0,26,29,1,0,0,0,27,25,1,0,0,0,27,28,
        1,0,0,0,28,30,1,0,0,0,29,27,1,0,0,0,30,31,5,0,0,1,31,1,1,0,0,0,32,
        33,5,1,0,0,33,34,3,8,4,0,34,35,5,75,0,0,35,36,5,2,0,0,36,37,3,4,
        2,0,37,38,3,12,6,0,38,49,1,0,0,0,39,40,3,8,4,0,40,41,5,75,0,0,41,
        42,5,2,0,0,42,43,3,4,2,0,43,44,5,3,0,0,44,49,1,0,0,0,45,49,3,10,
        5,0,46,49,5,70,0,0,47,49,5,3,0,0,48,32,1,0,0,0,48,39,1,0,0,0,48,
        45,1,0,0,0,48,46,1,0,0,0,48,47,1,0,0,0,49,3,1,0,0,0,50,55,3,6,3,
        0,51,52,5,4,0,0,52,54,3,6,3,0,53,51,1,0,0,0,54,57,1,0,0,0,55,53,
        1,0,0,0,55,56,1,0,0,0,56,59,1,0,0,0,57,55,1,0,0,0,58,50,1,0,0,0,
        58,59,1,0,0,0,59,5,1,0,0,0,60,61,3,8,4,0,61,62,5,75,0,0,62,7,1,0,
        0,0,63,68,7,0,0,0,64,65,7,1,0,0,65,67,5,15,0,0,66,64,1,0,0,0,67,
        70,1,0,0,0,68,66,1,0,0,0,68,69,1,0,0,0,69,9,1,0,0,0,70,68,1,0,0,
        0,71,72,3,8,4,0,72,75,5,75,0,0,73,74,5,16,0,0,74,76,3,18,9,0,75,
        73,1,0,0,0,75,76,1,0,0,0,76,77,1,0,0,0,77,78,5,3,0,0,78,11,1,0,0,
        0,79,83,5,17,0,0,80,82,3,14,7,0,81,80,1,0,0,0,82,85,1,0,0,0,83,81,
        1,0,0,0,83,84,1,0,0,0,84,86,1,0,0,0,85,83,1,0,0,0,86,87,5,18,0,0,
        87,13,1,0,0,0,88,151,3,12,6,0,89,90,5,19,0,0,90,91,3,18,9,0,91,92,
        5,2,0,0,92,100,3,14,7,0,93,94,5,20,0,0,94,95,3,18,9,0,95,96,5,2,
        0,0,96,97,3,14,7,0,97,99,1,0,0,0,98,93,1,0,0,0,99,102,1,0,0,0,100,
        98,1,0,0,0,100,101,1,0,0,0,101,108,1,0,0,0,102,100,1,0,0,0,103,105,
        5,21,0,0,104,106,5,2,0,0,105,104,1,0,0,0,105,106,1,0,0,0,106,107,
        1,0,0,0,107,109,3,14,7,0,108,103,1,0,0,0,108,109,1,0,0,0,109,151,
        1,0,0,0,110,111,5,22,0,0,111,112,3,18,9,0,112,113,5,2,0,0,113,114,
        3,14,7,0,114,151,1,0,0,0,115,117,5,23,0,0,116,118,3,8,4,0,117,116,
        1,0,0,0,117,118,1,0,0,0,118,119,1,0,0,0,119,120,5,75,0,0,120,121,
        5,24,0,0,121,122,3,16,8,0,122,123,5,2,0,0,123,124,3,14,7,0,124,151,
        1,0,0,0,125,127,5,23,0,0,126,128,3,8,4,0,127,126,1,0,0,0,127,128,
        1,0,0,0,128,129,1,0,0,0,129,130,5,75,0,0,130,131,5,24,0,0,131,132,
        3,18,9,0,132,133,5,2,0,0,133,134,3,14,7,0,134,151,1,0,0,0,135,137,
        5,25,0,0,136,138,3,18,9,0,137,136,1,0,0,0,137,138,1,0,0,0,138,139,
        1,0,0,0,139,151,5,3,0,0,140,142,7,2,0,0,141,143,5,3,0,0,142,141,
        1,0,0,0,142,143,1,0,0,0,143,151,1,0,0,0,144,151,3,10,5,0,145,146,
        3,18,9,0,146,147,5,3,0,0,147,151,1,0,0,0,148,151,5,70,0,0,149,151,
        5,3,0,0,150,88,1,0,0,0,150,89,1,0,0,0,150,110,1,0,0,0,150,115,1,
        0,0,0,150,125,1,0,0,0,150,135,1,0,0,0,150,140,1,0,0,0,150,144,1,
        0,0,0,150,145,1,0,0,0,150,148,1,0,0,0,150,149,1,0,0,0,151,15,1,0,
        0,0,152,154,5,13,0,0,153,155,3,18,9,0,154,153,1,0,0,0,154,155,1,
        0,0,0,155,156,1,0,0,0,156,157,5,2,0,0,157,160,3,18,9,0,158,159,5,
        2,0,0,159,161,3,18,9,0,160,158,1,0,0,0,160,161,1,0,0,0,161,162,1,
        0,0,0,162,163,5,15,0,0,163,17,1,0,0,0,164,165,6,9,-1,0,165,166,5,
        28,0,0,166,167,3,18,9,0,167,168,5,29,0,0,168,227,1,0,0,0,169,227,
        7,3,0,0,170,171,5,75,0,0,171,173,5,28,0,0,172,174,3,22,11,0,173,
        172,1,0,0,0,173,174,1,0,0,0,174,175,1,0,0,0,175,227,5,29,0,0,176,
        181,5,75,0,0,177,178,5,13,0,0,178,179,3,22,11,0,179,180,5,15,0,0,
        180,182,1,0,0,0,181,177,1,0,0,0,181,182,1,0,0,0,182,227,1,0,0,0,
        183,184,5,34,0,0,184,187,3,18,9,0,185,186,5,4,0,0,186,188,3,18,9,
        0,187,185,1,0,0,0,187,188,1,0,0,0,188,189,1,0,0,0,189,190,5,29,0,
        0,190,227,1,0,0,0,191,192,5,35,0,0,192,193,3,18,9,0,193,194,5,4,
        0,0,194,195,3,18,9,0,195,196,5,36,0,0,196,227,1,0,0,0,197,198,5,
        13,0,0,198,199,3,22,11,0,199,200,5,15,0,0,200,227,1,0,0,0,201,202,
        5,14,0,0,202,207,3,22,11,0,203,204,5,3,0,0,204,206,3,22,11,0,205,
        203,1,0,0,0,206,209,1,0,0,0,207,205,1,0,0,0,207,208,1,0,0,0,208,
        210,1,0,0,0,209,207,1,0,0,0,210,211,5,37,0,0,211,227,1,0,0,0,212,
        213,3,8,4,0,213,214,5,13,0,0,214,215,3,18,9,0,215,216,5,15,0,0,216,
        227,1,0,0,0,217,218,3,8,4,0,218,219,5,14,0,0,219,220,3,18,9,0,220,
        221,5,4,0,0,221,222,3,18,9,0,222,223,5,37,0,0,223,227,1,0,0,0,224,
        225,7,4,0,0,225,227,3,18,9,18,226,164,1,0,0,0,226,169,1,0,0,0,226,
        170,1,0,0,0,226,176,1,0,0,0,226,183,1,0,0,0,226,191,1,0,0,0,226,
        197,1,0,0,0,226,201,1,0,0,0,226,212,1,0,0,0,226,217,1,0,0,0,226,
        224,1,0,0,0,227,291,1,0,0,0,228,229,10,19,0,0,229,230,5,41,0,0,230,
        290,3,18,9,19,231,232,10,17,0,0,232,233,5,45,0,0,233,290,3,18,9,
        18,234,235,10,16,0,0,235,236,7,5,0,0,236,290,3,18,9,17,237,238,10,
        15,0,0,238,239,7,6,0,0,239,290,3,18,9,16,240,241,10,14,0,0,241,242,
        7,7,0,0,242,290,3,18,9,15,243,244,10,13,0,0,244,245,7,8,0,0,245,
        290,3,18,9,14,246,247,10,12,0,0,247,248,7,9,0,0,248,290,3,18,9,13,
        249,250,10,11,0,0,250,251,5,58,0,0,251,290,3,18,9,12,252,253,10,
        10,0,0,253,254,5,59,0,0,254,290,3,18,9,11,255,256,10,9,0,0,256,257,
        5,60,0,0,257,290,3,18,9,10,258,259,10,8,0,0,259,260,5,61,0,0,260,
        290,3,18,9,9,261,262,10,7,0,0,262,263,5,62,0,0,263,290,3,18,9,8,
        264,265,10,4,0,0,265,266,7,10,0,0,266,290,3,18,9,5,267,268,10,2,
        0,0,268,269,5,24,0,0,269,290,3,18,9,3,270,271,10,1,0,0,271,272,7,
        11,0,0,272,290,3,18,9,1,273,274,10,21,0,0,274,290,7,12,0,0,275,276,
        10,20,0,0,276,290,5,40,0,0,277,278,10,6,0,0,278,279,5,19,0,0,279,
        280,3,18,9,0,280,281,5,21,0,0,281,282,3,20,10,0,282,290,1,0,0,0,
        283,284,10,5,0,0,284,285,7,10,0,0,285,290,3,16,8,0,286,287,10,3,
        0,0,287,288,5,24,0,0,288,290,3,16,8,0,289,228,1,0,0,0,289,231,1,
        0,0,0,289,234,1,0,0,0,289,237,1,0,0,0,289,240,1,0,0,0,289,243,1,
        0,0,0,289,246,1,0,0,0,289,249,1,0,0,0,289,252,1,0,0,0,289,255,1,
        0,0,0,289,258,1,0,0,0,289,261,1,0,0,0,289,264,1,0,0,0,289,267,1,
        0,0,0,289,270,1,0,0,0,289,273,1,0,0,0,289,275,1,0,0,0,289,277,1,
        0,0,0,289,283,1,0,0,0,289,286,1,0,0,0,290,293,1,0,0,0,291,289,1,
        0,0,0,291,292,1,0,0,0,292,19,1,0,0,0,293,291,1,0,0,0,294,295,3,18,
        9,0,295,21,1,0,0,0,296,301,3,18,9,0,297,298,5,4,0,0,298,300,3,18,
        9,0,299,297,1,0,0,0,300,303,1,0,0,0,301,299,1,0,0,0,301,302,1,0,
        0,0,302,23,1,0,0,0,303,301,1,0,0,0,25,27,48,55,58,68,75,83,100,105,
        108,117,127,137,142,150,154,160,173,181,187,207,226,289,291,301
    ]

class QuarkParser ( Parser ):

    grammarFileName = "Quark.g4"

    atn = ATNDeserializer().deserialize(serializedATN())

    decisionsToDFA = [ DFA(ds, i) for i, ds in enumerate(atn.decisionToState) ]

    sharedContextCache = PredictionContextCache()

    literalNames = [ "<INVALID>", "'def'", "':'", "';'", "','", "'int'", 
                     "'float'", "'bool'", "'string'", "'fraction'", "'complex'", 
                     "'qreg'", "'void'", "'['", "'[|'", "']'", "'='", "'{'", 
                     "'}'", "'if'", "'elif'", "'else'", "'while'", "'for'", 
                     "'in'", "'return'", "'break'", "'continue'", "'('", 
                     "')'", "'true'", "'false'", "'PI'", "'E'", "'i('", 
                     "'<|'", "'|>'", "'|]'", "'++'", "'--'", "'''", "'**'", 
                     "'-'", "'~'", "'not'", "'$'", "'*'", "'/'", "'mod'", 
                     "'+'", "'<<'", "'>>'", "'<'", "'<='", "'>'", "'>='", 
                     "'=='", "'!='", "'&'", "'^'", "'|'", "'and'", "'or'", 
                     "'?'", "'?''", "'+='", "'-='", "'*='", "'/='", "'&='", 
                     "<INVALID>", "'import'", "<INVALID>", "<INVALID>", 
                     "<INVALID>", "<INVALID>", "<INVALID>", "'%{'" ]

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
                      "<INVALID>", "<INVALID>", "IMPORT", "IMPORT_WORD", 
                      "INT", "FLOAT", "STRING", "NAME", "BLOCK_COMMENT", 
                      "OPEN_COMMENT", "COMMENT", "SPACE" ]

    RULE_program = 0
    RULE_item = 1
    RULE_parameters = 2
    RULE_parameter = 3
    RULE_datatype = 4
    RULE_declaration = 5
    RULE_block = 6
    RULE_statement = 7
    RULE_interval = 8
    RULE_expression = 9
    RULE_remainder = 10
    RULE_expressions = 11

    ruleNames =  [ "program", "item", "parameters", "parameter", "datatype", 
                   "declaration", "block", "statement", "interval", "expression", 
                   "remainder", "expressions" ]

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
    IMPORT=70
    IMPORT_WORD=71
    INT=72
    FLOAT=73
    STRING=74
    NAME=75
    BLOCK_COMMENT=76
    OPEN_COMMENT=77
    COMMENT=78
    SPACE=79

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
            self._item = None # ItemContext
            self.items = list() # of ItemContexts

        def EOF(self):
            return self.getToken(QuarkParser.EOF, 0)

        def item(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(QuarkParser.ItemContext)
            else:
                return self.getTypedRuleContext(QuarkParser.ItemContext,i)


        def getRuleIndex(self):
            return QuarkParser.RULE_program




    def program(self):

        localctx = QuarkParser.ProgramContext(self, self._ctx, self.state)
        self.enterRule(localctx, 0, self.RULE_program)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 27
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while (((_la) & ~0x3f) == 0 and ((1 << _la) & 8170) != 0) or _la==70:
                self.state = 24
                localctx._item = self.item()
                localctx.items.append(localctx._item)
                self.state = 29
                self._errHandler.sync(self)
                _la = self._input.LA(1)

            self.state = 30
            self.match(QuarkParser.EOF)
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class ItemContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser


        def getRuleIndex(self):
            return QuarkParser.RULE_item

     
        def copyFrom(self, ctx:ParserRuleContext):
            super().copyFrom(ctx)



    class DefinitionContext(ItemContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QuarkParser.ItemContext
            super().__init__(parser)
            self.result = None # DatatypeContext
            self.name = None # Token
            self.signature = None # ParametersContext
            self.body = None # BlockContext
            self.copyFrom(ctx)

        def datatype(self):
            return self.getTypedRuleContext(QuarkParser.DatatypeContext,0)

        def NAME(self):
            return self.getToken(QuarkParser.NAME, 0)
        def parameters(self):
            return self.getTypedRuleContext(QuarkParser.ParametersContext,0)

        def block(self):
            return self.getTypedRuleContext(QuarkParser.BlockContext,0)



    class ForwardContext(ItemContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QuarkParser.ItemContext
            super().__init__(parser)
            self.result = None # DatatypeContext
            self.name = None # Token
            self.signature = None # ParametersContext
            self.copyFrom(ctx)

        def datatype(self):
            return self.getTypedRuleContext(QuarkParser.DatatypeContext,0)

        def NAME(self):
            return self.getToken(QuarkParser.NAME, 0)
        def parameters(self):
            return self.getTypedRuleContext(QuarkParser.ParametersContext,0)



    class TopEmptyContext(ItemContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QuarkParser.ItemContext
            super().__init__(parser)
            self.copyFrom(ctx)



    class TopImportContext(ItemContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QuarkParser.ItemContext
            super().__init__(parser)
            self.path = None # Token
            self.copyFrom(ctx)

        def IMPORT(self):
            return self.getToken(QuarkParser.IMPORT, 0)


    class GlobalContext(ItemContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QuarkParser.ItemContext
            super().__init__(parser)
            self.declared = None # DeclarationContext
            self.copyFrom(ctx)

        def declaration(self):
            return self.getTypedRuleContext(QuarkParser.DeclarationContext,0)




    def item(self):

        localctx = QuarkParser.ItemContext(self, self._ctx, self.state)
        self.enterRule(localctx, 2, self.RULE_item)
        try:
            self.state = 48
            self._errHandler.sync(self)
            la_ = self._interp.adaptivePredict(self._input,1,self._ctx)
            if la_ == 1:
                localctx = QuarkParser.DefinitionContext(self, localctx)
                self.enterOuterAlt(localctx, 1)
                self.state = 32
                self.match(QuarkParser.T__0)
                self.state = 33
                localctx.result = self.datatype()
                self.state = 34
                localctx.name = self.match(QuarkParser.NAME)
                self.state = 35
                self.match(QuarkParser.T__1)
                self.state = 36
                localctx.signature = self.parameters()
                self.state = 37
                localctx.body = self.block()
                pass

            elif la_ == 2:
                localctx = QuarkParser.ForwardContext(self, localctx)
                self.enterOuterAlt(localctx, 2)
                self.state = 39
                localctx.result = self.datatype()
                self.state = 40
                localctx.name = self.match(QuarkParser.NAME)
                self.state = 41
                self.match(QuarkParser.T__1)
                self.state = 42
                localctx.signature = self.parameters()
                self.state = 43
                self.match(QuarkParser.T__2)
                pass

            elif la_ == 3:
                localctx = QuarkParser.GlobalContext(self, localctx)
                self.enterOuterAlt(localctx, 3)
                self.state = 45
                localctx.declared = self.declaration()
                pass

            elif la_ == 4:
                localctx = QuarkParser.TopImportContext(self, localctx)
                self.enterOuterAlt(localctx, 4)
                self.state = 46
                localctx.path = self.match(QuarkParser.IMPORT)
                pass

            elif la_ == 5:
                localctx = QuarkParser.TopEmptyContext(self, localctx)
                self.enterOuterAlt(localctx, 5)
                self.state = 47
                self.match(QuarkParser.T__2)
                pass


        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class ParametersContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser
            self._parameter = None # ParameterContext
            self.items = list() # of ParameterContexts

        def parameter(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(QuarkParser.ParameterContext)
            else:
                return self.getTypedRuleContext(QuarkParser.ParameterContext,i)


        def getRuleIndex(self):
            return QuarkParser.RULE_parameters




    def parameters(self):

        localctx = QuarkParser.ParametersContext(self, self._ctx, self.state)
        self.enterRule(localctx, 4, self.RULE_parameters)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 58
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if (((_la) & ~0x3f) == 0 and ((1 << _la) & 8160) != 0):
                self.state = 50
                localctx._parameter = self.parameter()
                localctx.items.append(localctx._parameter)
                self.state = 55
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                while _la==4:
                    self.state = 51
                    self.match(QuarkParser.T__3)
                    self.state = 52
                    localctx._parameter = self.parameter()
                    localctx.items.append(localctx._parameter)
                    self.state = 57
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)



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
            self.kind = None # DatatypeContext
            self.name = None # Token

        def datatype(self):
            return self.getTypedRuleContext(QuarkParser.DatatypeContext,0)


        def NAME(self):
            return self.getToken(QuarkParser.NAME, 0)

        def getRuleIndex(self):
            return QuarkParser.RULE_parameter




    def parameter(self):

        localctx = QuarkParser.ParameterContext(self, self._ctx, self.state)
        self.enterRule(localctx, 6, self.RULE_parameter)
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 60
            localctx.kind = self.datatype()
            self.state = 61
            localctx.name = self.match(QuarkParser.NAME)
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class DatatypeContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser
            self.base = None # Token
            self.s13 = None # Token
            self.layers = list() # of Tokens
            self.s14 = None # Token
            self._tset203 = None # Token


        def getRuleIndex(self):
            return QuarkParser.RULE_datatype




    def datatype(self):

        localctx = QuarkParser.DatatypeContext(self, self._ctx, self.state)
        self.enterRule(localctx, 8, self.RULE_datatype)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 63
            localctx.base = self._input.LT(1)
            _la = self._input.LA(1)
            if not((((_la) & ~0x3f) == 0 and ((1 << _la) & 8160) != 0)):
                localctx.base = self._errHandler.recoverInline(self)
            else:
                self._errHandler.reportMatch(self)
                self.consume()
            self.state = 68
            self._errHandler.sync(self)
            _alt = self._interp.adaptivePredict(self._input,4,self._ctx)
            while _alt!=2 and _alt!=ATN.INVALID_ALT_NUMBER:
                if _alt==1:
                    self.state = 64
                    localctx._tset203 = self._input.LT(1)
                    _la = self._input.LA(1)
                    if not(_la==13 or _la==14):
                        localctx._tset203 = self._errHandler.recoverInline(self)
                    else:
                        self._errHandler.reportMatch(self)
                        self.consume()
                    localctx.layers.append(localctx._tset203)
                    self.state = 65
                    self.match(QuarkParser.T__14) 
                self.state = 70
                self._errHandler.sync(self)
                _alt = self._interp.adaptivePredict(self._input,4,self._ctx)

        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class DeclarationContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser
            self.kind = None # DatatypeContext
            self.name = None # Token
            self.value = None # ExpressionContext

        def datatype(self):
            return self.getTypedRuleContext(QuarkParser.DatatypeContext,0)


        def NAME(self):
            return self.getToken(QuarkParser.NAME, 0)

        def expression(self):
            return self.getTypedRuleContext(QuarkParser.ExpressionContext,0)


        def getRuleIndex(self):
            return QuarkParser.RULE_declaration




    def declaration(self):

        localctx = QuarkParser.DeclarationContext(self, self._ctx, self.state)
        self.enterRule(localctx, 10, self.RULE_declaration)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 71
            localctx.kind = self.datatype()
            self.state = 72
            localctx.name = self.match(QuarkParser.NAME)
            self.state = 75
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if _la==16:
                self.state = 73
                self.match(QuarkParser.T__15)
                self.state = 74
                localctx.value = self.expression(0)


            self.state = 77
            self.match(QuarkParser.T__2)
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
            self._statement = None # StatementContext
            self.items = list() # of StatementContexts
            self.close = None # Token

        def statement(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(QuarkParser.StatementContext)
            else:
                return self.getTypedRuleContext(QuarkParser.StatementContext,i)


        def getRuleIndex(self):
            return QuarkParser.RULE_block




    def block(self):

        localctx = QuarkParser.BlockContext(self, self._ctx, self.state)
        self.enterRule(localctx, 12, self.RULE_block)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 79
            self.match(QuarkParser.T__16)
            self.state = 83
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while (((_la) & ~0x3f) == 0 and ((1 << _la) & 30854487900136) != 0) or ((((_la - 70)) & ~0x3f) == 0 and ((1 << (_la - 70)) & 61) != 0):
                self.state = 80
                localctx._statement = self.statement()
                localctx.items.append(localctx._statement)
                self.state = 85
                self._errHandler.sync(self)
                _la = self._input.LA(1)

            self.state = 86
            localctx.close = self.match(QuarkParser.T__17)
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
            return QuarkParser.RULE_statement

     
        def copyFrom(self, ctx:ParserRuleContext):
            super().copyFrom(ctx)



    class EmptyContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QuarkParser.StatementContext
            super().__init__(parser)
            self.copyFrom(ctx)



    class ReturnContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QuarkParser.StatementContext
            super().__init__(parser)
            self.value = None # ExpressionContext
            self.copyFrom(ctx)

        def expression(self):
            return self.getTypedRuleContext(QuarkParser.ExpressionContext,0)



    class ImportContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QuarkParser.StatementContext
            super().__init__(parser)
            self.path = None # Token
            self.copyFrom(ctx)

        def IMPORT(self):
            return self.getToken(QuarkParser.IMPORT, 0)


    class EvaluateContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QuarkParser.StatementContext
            super().__init__(parser)
            self.value = None # ExpressionContext
            self.copyFrom(ctx)

        def expression(self):
            return self.getTypedRuleContext(QuarkParser.ExpressionContext,0)



    class NestedContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QuarkParser.StatementContext
            super().__init__(parser)
            self.body = None # BlockContext
            self.copyFrom(ctx)

        def block(self):
            return self.getTypedRuleContext(QuarkParser.BlockContext,0)



    class LeaveContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QuarkParser.StatementContext
            super().__init__(parser)
            self.word = None # Token
            self.copyFrom(ctx)



    class LocalContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QuarkParser.StatementContext
            super().__init__(parser)
            self.declared = None # DeclarationContext
            self.copyFrom(ctx)

        def declaration(self):
            return self.getTypedRuleContext(QuarkParser.DeclarationContext,0)



    class WhileContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QuarkParser.StatementContext
            super().__init__(parser)
            self.test = None # ExpressionContext
            self.body = None # StatementContext
            self.copyFrom(ctx)

        def expression(self):
            return self.getTypedRuleContext(QuarkParser.ExpressionContext,0)

        def statement(self):
            return self.getTypedRuleContext(QuarkParser.StatementContext,0)



    class ForRangeContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QuarkParser.StatementContext
            super().__init__(parser)
            self.kind = None # DatatypeContext
            self.name = None # Token
            self.over = None # IntervalContext
            self.body = None # StatementContext
            self.copyFrom(ctx)

        def NAME(self):
            return self.getToken(QuarkParser.NAME, 0)
        def interval(self):
            return self.getTypedRuleContext(QuarkParser.IntervalContext,0)

        def statement(self):
            return self.getTypedRuleContext(QuarkParser.StatementContext,0)

        def datatype(self):
            return self.getTypedRuleContext(QuarkParser.DatatypeContext,0)



    class IfContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QuarkParser.StatementContext
            super().__init__(parser)
            self._expression = None # ExpressionContext
            self.tests = list() # of ExpressionContexts
            self._statement = None # StatementContext
            self.branches = list() # of StatementContexts
            self.otherwise = None # StatementContext
            self.copyFrom(ctx)

        def expression(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(QuarkParser.ExpressionContext)
            else:
                return self.getTypedRuleContext(QuarkParser.ExpressionContext,i)

        def statement(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(QuarkParser.StatementContext)
            else:
                return self.getTypedRuleContext(QuarkParser.StatementContext,i)



    class ForEachContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QuarkParser.StatementContext
            super().__init__(parser)
            self.kind = None # DatatypeContext
            self.name = None # Token
            self.over = None # ExpressionContext
            self.body = None # StatementContext
            self.copyFrom(ctx)

        def NAME(self):
            return self.getToken(QuarkParser.NAME, 0)
        def expression(self):
            return self.getTypedRuleContext(QuarkParser.ExpressionContext,0)

        def statement(self):
            return self.getTypedRuleContext(QuarkParser.StatementContext,0)

        def datatype(self):
            return self.getTypedRuleContext(QuarkParser.DatatypeContext,0)




    def statement(self):

        localctx = QuarkParser.StatementContext(self, self._ctx, self.state)
        self.enterRule(localctx, 14, self.RULE_statement)
        self._la = 0 # Token type
        try:
            self.state = 150
            self._errHandler.sync(self)
            la_ = self._interp.adaptivePredict(self._input,14,self._ctx)
            if la_ == 1:
                localctx = QuarkParser.NestedContext(self, localctx)
                self.enterOuterAlt(localctx, 1)
                self.state = 88
                localctx.body = self.block()
                pass

            elif la_ == 2:
                localctx = QuarkParser.IfContext(self, localctx)
                self.enterOuterAlt(localctx, 2)
                self.state = 89
                self.match(QuarkParser.T__18)
                self.state = 90
                localctx._expression = self.expression(0)
                localctx.tests.append(localctx._expression)
                self.state = 91
                self.match(QuarkParser.T__1)
                self.state = 92
                localctx._statement = self.statement()
                localctx.branches.append(localctx._statement)
                self.state = 100
                self._errHandler.sync(self)
                _alt = self._interp.adaptivePredict(self._input,7,self._ctx)
                while _alt!=2 and _alt!=ATN.INVALID_ALT_NUMBER:
                    if _alt==1:
                        self.state = 93
                        self.match(QuarkParser.T__19)
                        self.state = 94
                        localctx._expression = self.expression(0)
                        localctx.tests.append(localctx._expression)
                        self.state = 95
                        self.match(QuarkParser.T__1)
                        self.state = 96
                        localctx._statement = self.statement()
                        localctx.branches.append(localctx._statement) 
                    self.state = 102
                    self._errHandler.sync(self)
                    _alt = self._interp.adaptivePredict(self._input,7,self._ctx)

                self.state = 108
                self._errHandler.sync(self)
                la_ = self._interp.adaptivePredict(self._input,9,self._ctx)
                if la_ == 1:
                    self.state = 103
                    self.match(QuarkParser.T__20)
                    self.state = 105
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)
                    if _la==2:
                        self.state = 104
                        self.match(QuarkParser.T__1)


                    self.state = 107
                    localctx.otherwise = self.statement()


                pass

            elif la_ == 3:
                localctx = QuarkParser.WhileContext(self, localctx)
                self.enterOuterAlt(localctx, 3)
                self.state = 110
                self.match(QuarkParser.T__21)
                self.state = 111
                localctx.test = self.expression(0)
                self.state = 112
                self.match(QuarkParser.T__1)
                self.state = 113
                localctx.body = self.statement()
                pass

            elif la_ == 4:
                localctx = QuarkParser.ForRangeContext(self, localctx)
                self.enterOuterAlt(localctx, 4)
                self.state = 115
                self.match(QuarkParser.T__22)
                self.state = 117
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if (((_la) & ~0x3f) == 0 and ((1 << _la) & 8160) != 0):
                    self.state = 116
                    localctx.kind = self.datatype()


                self.state = 119
                localctx.name = self.match(QuarkParser.NAME)
                self.state = 120
                self.match(QuarkParser.T__23)
                self.state = 121
                localctx.over = self.interval()
                self.state = 122
                self.match(QuarkParser.T__1)
                self.state = 123
                localctx.body = self.statement()
                pass

            elif la_ == 5:
                localctx = QuarkParser.ForEachContext(self, localctx)
                self.enterOuterAlt(localctx, 5)
                self.state = 125
                self.match(QuarkParser.T__22)
                self.state = 127
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if (((_la) & ~0x3f) == 0 and ((1 << _la) & 8160) != 0):
                    self.state = 126
                    localctx.kind = self.datatype()


                self.state = 129
                localctx.name = self.match(QuarkParser.NAME)
                self.state = 130
                self.match(QuarkParser.T__23)
                self.state = 131
                localctx.over = self.expression(0)
                self.state = 132
                self.match(QuarkParser.T__1)
                self.state = 133
                localctx.body = self.statement()
                pass

            elif la_ == 6:
                localctx = QuarkParser.ReturnContext(self, localctx)
                self.enterOuterAlt(localctx, 6)
                self.state = 135
                self.match(QuarkParser.T__24)
                self.state = 137
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if (((_la) & ~0x3f) == 0 and ((1 << _la) & 30854239780832) != 0) or ((((_la - 72)) & ~0x3f) == 0 and ((1 << (_la - 72)) & 15) != 0):
                    self.state = 136
                    localctx.value = self.expression(0)


                self.state = 139
                self.match(QuarkParser.T__2)
                pass

            elif la_ == 7:
                localctx = QuarkParser.LeaveContext(self, localctx)
                self.enterOuterAlt(localctx, 7)
                self.state = 140
                localctx.word = self._input.LT(1)
                _la = self._input.LA(1)
                if not(_la==26 or _la==27):
                    localctx.word = self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                self.state = 142
                self._errHandler.sync(self)
                la_ = self._interp.adaptivePredict(self._input,13,self._ctx)
                if la_ == 1:
                    self.state = 141
                    self.match(QuarkParser.T__2)


                pass

            elif la_ == 8:
                localctx = QuarkParser.LocalContext(self, localctx)
                self.enterOuterAlt(localctx, 8)
                self.state = 144
                localctx.declared = self.declaration()
                pass

            elif la_ == 9:
                localctx = QuarkParser.EvaluateContext(self, localctx)
                self.enterOuterAlt(localctx, 9)
                self.state = 145
                localctx.value = self.expression(0)
                self.state = 146
                self.match(QuarkParser.T__2)
                pass

            elif la_ == 10:
                localctx = QuarkParser.ImportContext(self, localctx)
                self.enterOuterAlt(localctx, 10)
                self.state = 148
                localctx.path = self.match(QuarkParser.IMPORT)
                pass

            elif la_ == 11:
                localctx = QuarkParser.EmptyContext(self, localctx)
                self.enterOuterAlt(localctx, 11)
                self.state = 149
                self.match(QuarkParser.T__2)
                pass


        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class IntervalContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser
            self.first = None # ExpressionContext
            self.end = None # ExpressionContext
            self.step = None # ExpressionContext

        def expression(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(QuarkParser.ExpressionContext)
            else:
                return self.getTypedRuleContext(QuarkParser.ExpressionContext,i)


        def getRuleIndex(self):
            return QuarkParser.RULE_interval




    def interval(self):

        localctx = QuarkParser.IntervalContext(self, self._ctx, self.state)
        self.enterRule(localctx, 16, self.RULE_interval)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 152
            self.match(QuarkParser.T__12)
            self.state = 154
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if (((_la) & ~0x3f) == 0 and ((1 << _la) & 30854239780832) != 0) or ((((_la - 72)) & ~0x3f) == 0 and ((1 << (_la - 72)) & 15) != 0):
                self.state = 153
                localctx.first = self.expression(0)


            self.state = 156
            self.match(QuarkParser.T__1)
            self.state = 157
            localctx.end = self.expression(0)
            self.state = 160
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if _la==2:
                self.state = 158
                self.match(QuarkParser.T__1)
                self.state = 159
                localctx.step = self.expression(0)


            self.state = 162
            self.match(QuarkParser.T__14)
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
            return QuarkParser.RULE_expression

     
        def copyFrom(self, ctx:ParserRuleContext):
            super().copyFrom(ctx)


    class GroupContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QuarkParser.ExpressionContext
            super().__init__(parser)
            self.inner = None # ExpressionContext
            self.copyFrom(ctx)

        def expression(self):
            return self.getTypedRuleContext(QuarkParser.ExpressionContext,0)



    class CallContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QuarkParser.ExpressionContext
            super().__init__(parser)
            self.name = None # Token
            self.arguments = None # ExpressionsContext
            self.copyFrom(ctx)

        def NAME(self):
            return self.getToken(QuarkParser.NAME, 0)
        def expressions(self):
            return self.getTypedRuleContext(QuarkParser.ExpressionsContext,0)



    class ArrayOfContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QuarkParser.ExpressionContext
            super().__init__(parser)
            self.row = None # ExpressionsContext
            self.copyFrom(ctx)

        def expressions(self):
            return self.getTypedRuleContext(QuarkParser.ExpressionsContext,0)



    class VariableContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QuarkParser.ExpressionContext
            super().__init__(parser)
            self.name = None # Token
            self.subscripts = None # ExpressionsContext
            self.copyFrom(ctx)

        def NAME(self):
            return self.getToken(QuarkParser.NAME, 0)
        def expressions(self):
            return self.getTypedRuleContext(QuarkParser.ExpressionsContext,0)



    class AdjointContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QuarkParser.ExpressionContext
            super().__init__(parser)
            self.operand = None # ExpressionContext
            self.op = None # Token
            self.copyFrom(ctx)

        def expression(self):
            return self.getTypedRuleContext(QuarkParser.ExpressionContext,0)



    class NewMatrixContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QuarkParser.ExpressionContext
            super().__init__(parser)
            self.kind = None # DatatypeContext
            self.height = None # ExpressionContext
            self.width = None # ExpressionContext
            self.copyFrom(ctx)

        def datatype(self):
            return self.getTypedRuleContext(QuarkParser.DatatypeContext,0)

        def expression(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(QuarkParser.ExpressionContext)
            else:
                return self.getTypedRuleContext(QuarkParser.ExpressionContext,i)



    class LogicalContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QuarkParser.ExpressionContext
            super().__init__(parser)
            self.left = None # ExpressionContext
            self.op = None # Token
            self.right = None # ExpressionContext
            self.copyFrom(ctx)

        def expression(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(QuarkParser.ExpressionContext)
            else:
                return self.getTypedRuleContext(QuarkParser.ExpressionContext,i)



    class ConditionalContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QuarkParser.ExpressionContext
            super().__init__(parser)
            self.yes = None # ExpressionContext
            self.test = None # ExpressionContext
            self.no = None # RemainderContext
            self.copyFrom(ctx)

        def expression(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(QuarkParser.ExpressionContext)
            else:
                return self.getTypedRuleContext(QuarkParser.ExpressionContext,i)

        def remainder(self):
            return self.getTypedRuleContext(QuarkParser.RemainderContext,0)



    class MeasureRangeContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QuarkParser.ExpressionContext
            super().__init__(parser)
            self.register = None # ExpressionContext
            self.op = None # Token
            self.qubits = None # IntervalContext
            self.copyFrom(ctx)

        def expression(self):
            return self.getTypedRuleContext(QuarkParser.ExpressionContext,0)

        def interval(self):
            return self.getTypedRuleContext(QuarkParser.IntervalContext,0)



    class StepContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QuarkParser.ExpressionContext
            super().__init__(parser)
            self.operand = None # ExpressionContext
            self.op = None # Token
            self.copyFrom(ctx)

        def expression(self):
            return self.getTypedRuleContext(QuarkParser.ExpressionContext,0)



    class UnaryContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QuarkParser.ExpressionContext
            super().__init__(parser)
            self.op = None # Token
            self.operand = None # ExpressionContext
            self.copyFrom(ctx)

        def expression(self):
            return self.getTypedRuleContext(QuarkParser.ExpressionContext,0)



    class ComplexContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QuarkParser.ExpressionContext
            super().__init__(parser)
            self.real = None # ExpressionContext
            self.imag = None # ExpressionContext
            self.copyFrom(ctx)

        def expression(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(QuarkParser.ExpressionContext)
            else:
                return self.getTypedRuleContext(QuarkParser.ExpressionContext,i)



    class InArrayContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QuarkParser.ExpressionContext
            super().__init__(parser)
            self.wanted = None # ExpressionContext
            self.over = None # ExpressionContext
            self.copyFrom(ctx)

        def expression(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(QuarkParser.ExpressionContext)
            else:
                return self.getTypedRuleContext(QuarkParser.ExpressionContext,i)



    class NewArrayContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QuarkParser.ExpressionContext
            super().__init__(parser)
            self.kind = None # DatatypeContext
            self.length = None # ExpressionContext
            self.copyFrom(ctx)

        def datatype(self):
            return self.getTypedRuleContext(QuarkParser.DatatypeContext,0)

        def expression(self):
            return self.getTypedRuleContext(QuarkParser.ExpressionContext,0)



    class RegisterContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QuarkParser.ExpressionContext
            super().__init__(parser)
            self.size = None # ExpressionContext
            self.value = None # ExpressionContext
            self.copyFrom(ctx)

        def expression(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(QuarkParser.ExpressionContext)
            else:
                return self.getTypedRuleContext(QuarkParser.ExpressionContext,i)



    class InRangeContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QuarkParser.ExpressionContext
            super().__init__(parser)
            self.wanted = None # ExpressionContext
            self.over = None # IntervalContext
            self.copyFrom(ctx)

        def expression(self):
            return self.getTypedRuleContext(QuarkParser.ExpressionContext,0)

        def interval(self):
            return self.getTypedRuleContext(QuarkParser.IntervalContext,0)



    class LiteralContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QuarkParser.ExpressionContext
            super().__init__(parser)
            self.token = None # Token
            self.copyFrom(ctx)

        def INT(self):
            return self.getToken(QuarkParser.INT, 0)
        def FLOAT(self):
            return self.getToken(QuarkParser.FLOAT, 0)
        def STRING(self):
            return self.getToken(QuarkParser.STRING, 0)


    class MeasureContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QuarkParser.ExpressionContext
            super().__init__(parser)
            self.register = None # ExpressionContext
            self.op = None # Token
            self.qubit = None # ExpressionContext
            self.copyFrom(ctx)

        def expression(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(QuarkParser.ExpressionContext)
            else:
                return self.getTypedRuleContext(QuarkParser.ExpressionContext,i)



    class MatrixOfContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QuarkParser.ExpressionContext
            super().__init__(parser)
            self._expressions = None # ExpressionsContext
            self.rows = list() # of ExpressionsContexts
            self.copyFrom(ctx)

        def expressions(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(QuarkParser.ExpressionsContext)
            else:
                return self.getTypedRuleContext(QuarkParser.ExpressionsContext,i)



    class AssignContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QuarkParser.ExpressionContext
            super().__init__(parser)
            self.target = None # ExpressionContext
            self.op = None # Token
            self.value = None # ExpressionContext
            self.copyFrom(ctx)

        def expression(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(QuarkParser.ExpressionContext)
            else:
                return self.getTypedRuleContext(QuarkParser.ExpressionContext,i)



    class BinaryContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QuarkParser.ExpressionContext
            super().__init__(parser)
            self.left = None # ExpressionContext
            self.op = None # Token
            self.right = None # ExpressionContext
            self.copyFrom(ctx)

        def expression(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(QuarkParser.ExpressionContext)
            else:
                return self.getTypedRuleContext(QuarkParser.ExpressionContext,i)




    def expression(self, _p:int=0):
        _parentctx = self._ctx
        _parentState = self.state
        localctx = QuarkParser.ExpressionContext(self, self._ctx, _parentState)
        _prevctx = localctx
        _startState = 18
        self.enterRecursionRule(localctx, 18, self.RULE_expression, _p)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 226
            self._errHandler.sync(self)
            la_ = self._interp.adaptivePredict(self._input,21,self._ctx)
            if la_ == 1:
                localctx = QuarkParser.GroupContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx

                self.state = 165
                self.match(QuarkParser.T__27)
                self.state = 166
                localctx.inner = self.expression(0)
                self.state = 167
                self.match(QuarkParser.T__28)
                pass

            elif la_ == 2:
                localctx = QuarkParser.LiteralContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 169
                localctx.token = self._input.LT(1)
                _la = self._input.LA(1)
                if not(((((_la - 30)) & ~0x3f) == 0 and ((1 << (_la - 30)) & 30786325577743) != 0)):
                    localctx.token = self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                pass

            elif la_ == 3:
                localctx = QuarkParser.CallContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 170
                localctx.name = self.match(QuarkParser.NAME)
                self.state = 171
                self.match(QuarkParser.T__27)
                self.state = 173
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if (((_la) & ~0x3f) == 0 and ((1 << _la) & 30854239780832) != 0) or ((((_la - 72)) & ~0x3f) == 0 and ((1 << (_la - 72)) & 15) != 0):
                    self.state = 172
                    localctx.arguments = self.expressions()


                self.state = 175
                self.match(QuarkParser.T__28)
                pass

            elif la_ == 4:
                localctx = QuarkParser.VariableContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 176
                localctx.name = self.match(QuarkParser.NAME)
                self.state = 181
                self._errHandler.sync(self)
                la_ = self._interp.adaptivePredict(self._input,18,self._ctx)
                if la_ == 1:
                    self.state = 177
                    self.match(QuarkParser.T__12)
                    self.state = 178
                    localctx.subscripts = self.expressions()
                    self.state = 179
                    self.match(QuarkParser.T__14)


                pass

            elif la_ == 5:
                localctx = QuarkParser.ComplexContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 183
                self.match(QuarkParser.T__33)
                self.state = 184
                localctx.real = self.expression(0)
                self.state = 187
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==4:
                    self.state = 185
                    self.match(QuarkParser.T__3)
                    self.state = 186
                    localctx.imag = self.expression(0)


                self.state = 189
                self.match(QuarkParser.T__28)
                pass

            elif la_ == 6:
                localctx = QuarkParser.RegisterContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 191
                self.match(QuarkParser.T__34)
                self.state = 192
                localctx.size = self.expression(0)
                self.state = 193
                self.match(QuarkParser.T__3)
                self.state = 194
                localctx.value = self.expression(0)
                self.state = 195
                self.match(QuarkParser.T__35)
                pass

            elif la_ == 7:
                localctx = QuarkParser.ArrayOfContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 197
                self.match(QuarkParser.T__12)
                self.state = 198
                localctx.row = self.expressions()
                self.state = 199
                self.match(QuarkParser.T__14)
                pass

            elif la_ == 8:
                localctx = QuarkParser.MatrixOfContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 201
                self.match(QuarkParser.T__13)
                self.state = 202
                localctx._expressions = self.expressions()
                localctx.rows.append(localctx._expressions)
                self.state = 207
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                while _la==3:
                    self.state = 203
                    self.match(QuarkParser.T__2)
                    self.state = 204
                    localctx._expressions = self.expressions()
                    localctx.rows.append(localctx._expressions)
                    self.state = 209
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)

                self.state = 210
                self.match(QuarkParser.T__36)
                pass

            elif la_ == 9:
                localctx = QuarkParser.NewArrayContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 212
                localctx.kind = self.datatype()
                self.state = 213
                self.match(QuarkParser.T__12)
                self.state = 214
                localctx.length = self.expression(0)
                self.state = 215
                self.match(QuarkParser.T__14)
                pass

            elif la_ == 10:
                localctx = QuarkParser.NewMatrixContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 217
                localctx.kind = self.datatype()
                self.state = 218
                self.match(QuarkParser.T__13)
                self.state = 219
                localctx.height = self.expression(0)
                self.state = 220
                self.match(QuarkParser.T__3)
                self.state = 221
                localctx.width = self.expression(0)
                self.state = 222
                self.match(QuarkParser.T__36)
                pass

            elif la_ == 11:
                localctx = QuarkParser.UnaryContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 224
                localctx.op = self._input.LT(1)
                _la = self._input.LA(1)
                if not((((_la) & ~0x3f) == 0 and ((1 << _la) & 30786325577728) != 0)):
                    localctx.op = self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                self.state = 225
                localctx.operand = self.expression(18)
                pass


            self._ctx.stop = self._input.LT(-1)
            self.state = 291
            self._errHandler.sync(self)
            _alt = self._interp.adaptivePredict(self._input,23,self._ctx)
            while _alt!=2 and _alt!=ATN.INVALID_ALT_NUMBER:
                if _alt==1:
                    if self._parseListeners is not None:
                        self.triggerExitRuleEvent()
                    _prevctx = localctx
                    self.state = 289
                    self._errHandler.sync(self)
                    la_ = self._interp.adaptivePredict(self._input,22,self._ctx)
                    if la_ == 1:
                        localctx = QuarkParser.BinaryContext(self, QuarkParser.ExpressionContext(self, _parentctx, _parentState))
                        localctx.left = _prevctx
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 228
                        if not self.precpred(self._ctx, 19):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 19)")
                        self.state = 229
                        localctx.op = self.match(QuarkParser.T__40)
                        self.state = 230
                        localctx.right = self.expression(19)
                        pass

                    elif la_ == 2:
                        localctx = QuarkParser.BinaryContext(self, QuarkParser.ExpressionContext(self, _parentctx, _parentState))
                        localctx.left = _prevctx
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 231
                        if not self.precpred(self._ctx, 17):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 17)")
                        self.state = 232
                        localctx.op = self.match(QuarkParser.T__44)
                        self.state = 233
                        localctx.right = self.expression(18)
                        pass

                    elif la_ == 3:
                        localctx = QuarkParser.BinaryContext(self, QuarkParser.ExpressionContext(self, _parentctx, _parentState))
                        localctx.left = _prevctx
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 234
                        if not self.precpred(self._ctx, 16):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 16)")
                        self.state = 235
                        localctx.op = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not((((_la) & ~0x3f) == 0 and ((1 << _la) & 492581209243648) != 0)):
                            localctx.op = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 236
                        localctx.right = self.expression(17)
                        pass

                    elif la_ == 4:
                        localctx = QuarkParser.BinaryContext(self, QuarkParser.ExpressionContext(self, _parentctx, _parentState))
                        localctx.left = _prevctx
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 237
                        if not self.precpred(self._ctx, 15):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 15)")
                        self.state = 238
                        localctx.op = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not(_la==42 or _la==49):
                            localctx.op = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 239
                        localctx.right = self.expression(16)
                        pass

                    elif la_ == 5:
                        localctx = QuarkParser.BinaryContext(self, QuarkParser.ExpressionContext(self, _parentctx, _parentState))
                        localctx.left = _prevctx
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 240
                        if not self.precpred(self._ctx, 14):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 14)")
                        self.state = 241
                        localctx.op = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not(_la==50 or _la==51):
                            localctx.op = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 242
                        localctx.right = self.expression(15)
                        pass

                    elif la_ == 6:
                        localctx = QuarkParser.BinaryContext(self, QuarkParser.ExpressionContext(self, _parentctx, _parentState))
                        localctx.left = _prevctx
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 243
                        if not self.precpred(self._ctx, 13):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 13)")
                        self.state = 244
                        localctx.op = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not((((_la) & ~0x3f) == 0 and ((1 << _la) & 67553994410557440) != 0)):
                            localctx.op = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 245
                        localctx.right = self.expression(14)
                        pass

                    elif la_ == 7:
                        localctx = QuarkParser.BinaryContext(self, QuarkParser.ExpressionContext(self, _parentctx, _parentState))
                        localctx.left = _prevctx
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 246
                        if not self.precpred(self._ctx, 12):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 12)")
                        self.state = 247
                        localctx.op = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not(_la==56 or _la==57):
                            localctx.op = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 248
                        localctx.right = self.expression(13)
                        pass

                    elif la_ == 8:
                        localctx = QuarkParser.BinaryContext(self, QuarkParser.ExpressionContext(self, _parentctx, _parentState))
                        localctx.left = _prevctx
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 249
                        if not self.precpred(self._ctx, 11):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 11)")
                        self.state = 250
                        localctx.op = self.match(QuarkParser.T__57)
                        self.state = 251
                        localctx.right = self.expression(12)
                        pass

                    elif la_ == 9:
                        localctx = QuarkParser.BinaryContext(self, QuarkParser.ExpressionContext(self, _parentctx, _parentState))
                        localctx.left = _prevctx
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 252
                        if not self.precpred(self._ctx, 10):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 10)")
                        self.state = 253
                        localctx.op = self.match(QuarkParser.T__58)
                        self.state = 254
                        localctx.right = self.expression(11)
                        pass

                    elif la_ == 10:
                        localctx = QuarkParser.BinaryContext(self, QuarkParser.ExpressionContext(self, _parentctx, _parentState))
                        localctx.left = _prevctx
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 255
                        if not self.precpred(self._ctx, 9):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 9)")
                        self.state = 256
                        localctx.op = self.match(QuarkParser.T__59)
                        self.state = 257
                        localctx.right = self.expression(10)
                        pass

                    elif la_ == 11:
                        localctx = QuarkParser.LogicalContext(self, QuarkParser.ExpressionContext(self, _parentctx, _parentState))
                        localctx.left = _prevctx
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 258
                        if not self.precpred(self._ctx, 8):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 8)")
                        self.state = 259
                        localctx.op = self.match(QuarkParser.T__60)
                        self.state = 260
                        localctx.right = self.expression(9)
                        pass

                    elif la_ == 12:
                        localctx = QuarkParser.LogicalContext(self, QuarkParser.ExpressionContext(self, _parentctx, _parentState))
                        localctx.left = _prevctx
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 261
                        if not self.precpred(self._ctx, 7):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 7)")
                        self.state = 262
                        localctx.op = self.match(QuarkParser.T__61)
                        self.state = 263
                        localctx.right = self.expression(8)
                        pass

                    elif la_ == 13:
                        localctx = QuarkParser.MeasureContext(self, QuarkParser.ExpressionContext(self, _parentctx, _parentState))
                        localctx.register = _prevctx
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 264
                        if not self.precpred(self._ctx, 4):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 4)")
                        self.state = 265
                        localctx.op = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not(_la==63 or _la==64):
                            localctx.op = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 266
                        localctx.qubit = self.expression(5)
                        pass

                    elif la_ == 14:
                        localctx = QuarkParser.InArrayContext(self, QuarkParser.ExpressionContext(self, _parentctx, _parentState))
                        localctx.wanted = _prevctx
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 267
                        if not self.precpred(self._ctx, 2):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 2)")
                        self.state = 268
                        self.match(QuarkParser.T__23)
                        self.state = 269
                        localctx.over = self.expression(3)
                        pass

                    elif la_ == 15:
                        localctx = QuarkParser.AssignContext(self, QuarkParser.ExpressionContext(self, _parentctx, _parentState))
                        localctx.target = _prevctx
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 270
                        if not self.precpred(self._ctx, 1):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 1)")
                        self.state = 271
                        localctx.op = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not(((((_la - 16)) & ~0x3f) == 0 and ((1 << (_la - 16)) & 17451448556060673) != 0)):
                            localctx.op = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 272
                        localctx.value = self.expression(1)
                        pass

                    elif la_ == 16:
                        localctx = QuarkParser.StepContext(self, QuarkParser.ExpressionContext(self, _parentctx, _parentState))
                        localctx.operand = _prevctx
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 273
                        if not self.precpred(self._ctx, 21):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 21)")
                        self.state = 274
                        localctx.op = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not(_la==38 or _la==39):
                            localctx.op = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        pass

                    elif la_ == 17:
                        localctx = QuarkParser.AdjointContext(self, QuarkParser.ExpressionContext(self, _parentctx, _parentState))
                        localctx.operand = _prevctx
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 275
                        if not self.precpred(self._ctx, 20):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 20)")
                        self.state = 276
                        localctx.op = self.match(QuarkParser.T__39)
                        pass

                    elif la_ == 18:
                        localctx = QuarkParser.ConditionalContext(self, QuarkParser.ExpressionContext(self, _parentctx, _parentState))
                        localctx.yes = _prevctx
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 277
                        if not self.precpred(self._ctx, 6):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 6)")
                        self.state = 278
                        self.match(QuarkParser.T__18)
                        self.state = 279
                        localctx.test = self.expression(0)
                        self.state = 280
                        self.match(QuarkParser.T__20)
                        self.state = 281
                        localctx.no = self.remainder()
                        pass

                    elif la_ == 19:
                        localctx = QuarkParser.MeasureRangeContext(self, QuarkParser.ExpressionContext(self, _parentctx, _parentState))
                        localctx.register = _prevctx
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 283
                        if not self.precpred(self._ctx, 5):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 5)")
                        self.state = 284
                        localctx.op = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not(_la==63 or _la==64):
                            localctx.op = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 285
                        localctx.qubits = self.interval()
                        pass

                    elif la_ == 20:
                        localctx = QuarkParser.InRangeContext(self, QuarkParser.ExpressionContext(self, _parentctx, _parentState))
                        localctx.wanted = _prevctx
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 286
                        if not self.precpred(self._ctx, 3):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 3)")
                        self.state = 287
                        self.match(QuarkParser.T__23)
                        self.state = 288
                        localctx.over = self.interval()
                        pass

             
                self.state = 293
                self._errHandler.sync(self)
                _alt = self._interp.adaptivePredict(self._input,23,self._ctx)

        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.unrollRecursionContexts(_parentctx)
        return localctx


    class RemainderContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser
            self.inner = None # ExpressionContext

        def expression(self):
            return self.getTypedRuleContext(QuarkParser.ExpressionContext,0)


        def getRuleIndex(self):
            return QuarkParser.RULE_remainder




    def remainder(self):

        localctx = QuarkParser.RemainderContext(self, self._ctx, self.state)
        self.enterRule(localctx, 20, self.RULE_remainder)
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 294
            localctx.inner = self.expression(0)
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
            self._expression = None # ExpressionContext
            self.items = list() # of ExpressionContexts

        def expression(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(QuarkParser.ExpressionContext)
            else:
                return self.getTypedRuleContext(QuarkParser.ExpressionContext,i)


        def getRuleIndex(self):
            return QuarkParser.RULE_expressions




    def expressions(self):

        localctx = QuarkParser.ExpressionsContext(self, self._ctx, self.state)
        self.enterRule(localctx, 22, self.RULE_expressions)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 296
            localctx._expression = self.expression(0)
            localctx.items.append(localctx._expression)
            self.state = 301
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while _la==4:
                self.state = 297
                self.match(QuarkParser.T__3)
                self.state = 298
                localctx._expression = self.expression(0)
                localctx.items.append(localctx._expression)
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



    def sempred(self, localctx:RuleContext, ruleIndex:int, predIndex:int):
        if self._predicates == None:
            self._predicates = dict()
        self._predicates[9] = self.expression_sempred
        pred = self._predicates.get(ruleIndex, None)
        if pred is None:
            raise Exception("No predicate with index:" + str(ruleIndex))
        else:
            return pred(localctx, predIndex)

    def expression_sempred(self, localctx:ExpressionContext, predIndex:int):
            if predIndex == 0:
                return self.precpred(self._ctx, 19)
         

            if predIndex == 1:
                return self.precpred(self._ctx, 17)
         

            if predIndex == 2:
                return self.precpred(self._ctx, 16)
         

            if predIndex == 3:
                return self.precpred(self._ctx, 15)
         

            if predIndex == 4:
                return self.precpred(self._ctx, 14)
         

            if predIndex == 5:
                return self.precpred(self._ctx, 13)
         

            if predIndex == 6:
                return self.precpred(self._ctx, 12)
         

            if predIndex == 7:
                return self.precpred(self._ctx, 11)
         

            if predIndex == 8:
                return self.precpred(self._ctx, 10)
         

            if predIndex == 9:
                return self.precpred(self._ctx, 9)
         

            if predIndex == 10:
                return self.precpred(self._ctx, 8)
         

            if predIndex == 11:
                return self.precpred(self._ctx, 7)
         

            if predIndex == 12:
                return self.precpred(self._ctx, 4)
         

            if predIndex == 13:
                return self.precpred(self._ctx, 2)
         

            if predIndex == 14:
                return self.precpred(self._ctx, 1)
         

            if predIndex == 15:
                return self.precpred(self._ctx, 21)
         

            if predIndex == 16:
                return self.precpred(self._ctx, 20)
         

            if predIndex == 17:
                return self.precpred(self._ctx, 6)
         

            if predIndex == 18:
                return self.precpred(self._ctx, 5)
         

            if predIndex == 19:
                return self.precpred(self._ctx, 3)
         




