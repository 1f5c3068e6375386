# Generated from QLang.g4 by ANTLR 4.13.2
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
        4,1,65,206,2,0,7,0,2,1,7,1,2,2,7,2,2,3,7,3,2,4,7,4,2,5,7,5,2,6,7,
        6,2,7,7,7,2,8,7,8,2,9,7,9,1,0,5,0,22,8,0,10,0,12,0,25,9,0,1,0,1,
        0,1,1,1,1,1,1,1,1,1,1,1,1,5,1,35,8,1,10,1,12,1,38,9,1,3,1,40,8,1,
        1,1,1,1,1,1,1,1,1,1,1,1,3,1,48,8,1,1,2,1,2,1,2,1,3,1,3,1,4,1,4,1,
        4,1,4,5,4,59,8,4,10,4,12,4,62,9,4,1,4,1,4,1,5,1,5,1,5,3,5,69,8,5,
        1,6,1,6,5,6,73,8,6,10,6,12,6,76,9,6,1,6,1,6,1,7,1,7,1,7,1,7,1,7,
        1,7,1,7,1,7,3,7,88,8,7,1,7,1,7,1,7,1,7,1,7,1,7,1,7,1,7,1,7,1,7,1,
        7,1,7,1,7,1,7,1,7,3,7,105,8,7,1,7,1,7,1,7,1,7,1,7,1,7,1,7,1,7,1,
        7,3,7,116,8,7,1,8,1,8,1,8,1,8,1,8,1,8,1,8,1,8,1,8,1,8,1,8,3,8,129,
        8,8,1,8,1,8,3,8,133,8,8,1,8,1,8,1,8,1,8,3,8,139,8,8,1,8,1,8,1,8,
        1,8,1,8,1,8,1,8,1,8,1,8,1,8,1,8,1,8,1,8,4,8,154,8,8,11,8,12,8,155,
        1,8,3,8,159,8,8,1,8,1,8,1,8,1,8,1,8,1,8,3,8,167,8,8,1,8,1,8,1,8,
        1,8,1,8,1,8,1,8,1,8,1,8,1,8,1,8,1,8,1,8,1,8,1,8,1,8,1,8,1,8,1,8,
        1,8,1,8,1,8,1,8,1,8,5,8,193,8,8,10,8,12,8,196,9,8,1,9,1,9,1,9,5,
        9,201,8,9,10,9,12,9,204,9,9,1,9,0,1,16,10,0,2,4,6,8,10,12,14,16,
        18,0,10,1,0,6,9,1,0,21,22,2,0,23,25,61,62,2,0,61,61,63,63,1,0,33,
        44,1,0,47,50,2,0,27,27,46,46,1,0,51,54,1,0,55,56,1,0,58,59,233,0,
        23,1,0,0,0,2,47,1,0,0,0,4,49,1,0,0,0,6,52,1,0,0,0,8,54,1,0,0,0,10,
        65,1,0,0,0,12,70,1,0,0,0,14,115,1,0,0,0,16,166,1,0,0,0,18,197,1,
        0,0,0,20,22,3,2,1,0,21,20,1,0,0,0,22,25,1,0,0,0,23,21,1,0,0,0,23,
        24,1,0,0,0,24,26,1,0,0,0,25,23,1,0,0,0,26,27,5,0,0,1,27,1,1,0,0,
        0,28,29,5,1,0,0,29,30,5,63,0,0,30,39,5,2,0,0,31,36,3,4,2,0,32,33,
        5,3,0,0,33,35,3,4,2,0,34,32,1,0,0,0,35,38,1,0,0,0,36,34,1,0,0,0,
        36,37,1,0,0,0,37,40,1,0,0,0,38,36,1,0,0,0,39,31,1,0,0,0,39,40,1,
        0,0,0,40,41,1,0,0,0,41,42,5,4,0,0,42,43,5,5,0,0,43,44,3,4,2,0,44,
        45,3,12,6,0,45,48,1,0,0,0,46,48,3,8,4,0,47,28,1,0,0,0,47,46,1,0,
        0,0,48,3,1,0,0,0,49,50,3,6,3,0,50,51,5,63,0,0,51,5,1,0,0,0,52,53,
        7,0,0,0,53,7,1,0,0,0,54,55,3,6,3,0,55,60,3,10,5,0,56,57,5,3,0,0,
        57,59,3,10,5,0,58,56,1,0,0,0,59,62,1,0,0,0,60,58,1,0,0,0,60,61,1,
        0,0,0,61,63,1,0,0,0,62,60,1,0,0,0,63,64,5,10,0,0,64,9,1,0,0,0,65,
        68,5,63,0,0,66,67,5,11,0,0,67,69,3,16,8,0,68,66,1,0,0,0,68,69,1,
        0,0,0,69,11,1,0,0,0,70,74,5,12,0,0,71,73,3,14,7,0,72,71,1,0,0,0,
        73,76,1,0,0,0,74,72,1,0,0,0,74,75,1,0,0,0,75,77,1,0,0,0,76,74,1,
        0,0,0,77,78,5,13,0,0,78,13,1,0,0,0,79,116,3,12,6,0,80,81,5,14,0,
        0,81,82,5,2,0,0,82,83,3,16,8,0,83,84,5,4,0,0,84,87,3,14,7,0,85,86,
        5,15,0,0,86,88,3,14,7,0,87,85,1,0,0,0,87,88,1,0,0,0,88,116,1,0,0,
        0,89,90,5,16,0,0,90,91,5,2,0,0,91,92,3,16,8,0,92,93,5,4,0,0,93,94,
        3,14,7,0,94,116,1,0,0,0,95,96,5,17,0,0,96,97,5,2,0,0,97,98,5,63,
        0,0,98,99,5,18,0,0,99,100,3,16,8,0,100,101,5,19,0,0,101,104,3,16,
        8,0,102,103,5,20,0,0,103,105,3,16,8,0,104,102,1,0,0,0,104,105,1,
        0,0,0,105,106,1,0,0,0,106,107,5,4,0,0,107,108,3,14,7,0,108,116,1,
        0,0,0,109,110,7,1,0,0,110,116,5,10,0,0,111,116,3,8,4,0,112,113,3,
        16,8,0,113,114,5,10,0,0,114,116,1,0,0,0,115,79,1,0,0,0,115,80,1,
        0,0,0,115,89,1,0,0,0,115,95,1,0,0,0,115,109,1,0,0,0,115,111,1,0,
        0,0,115,112,1,0,0,0,116,15,1,0,0,0,117,118,6,8,-1,0,118,119,5,2,
        0,0,119,120,3,16,8,0,120,121,5,4,0,0,121,167,1,0,0,0,122,167,7,2,
        0,0,123,124,5,26,0,0,124,132,5,2,0,0,125,133,5,62,0,0,126,127,5,
        62,0,0,127,129,5,27,0,0,128,126,1,0,0,0,128,129,1,0,0,0,129,130,
        1,0,0,0,130,131,5,62,0,0,131,133,5,25,0,0,132,125,1,0,0,0,132,128,
        1,0,0,0,133,134,1,0,0,0,134,167,5,4,0,0,135,136,5,63,0,0,136,138,
        5,2,0,0,137,139,3,18,9,0,138,137,1,0,0,0,138,139,1,0,0,0,139,140,
        1,0,0,0,140,167,5,4,0,0,141,167,5,63,0,0,142,143,5,28,0,0,143,144,
        7,3,0,0,144,167,5,29,0,0,145,146,5,30,0,0,146,147,7,3,0,0,147,167,
        5,28,0,0,148,158,5,31,0,0,149,150,5,2,0,0,150,151,3,18,9,0,151,152,
        5,4,0,0,152,154,1,0,0,0,153,149,1,0,0,0,154,155,1,0,0,0,155,153,
        1,0,0,0,155,156,1,0,0,0,156,159,1,0,0,0,157,159,3,18,9,0,158,153,
        1,0,0,0,158,157,1,0,0,0,159,160,1,0,0,0,160,161,5,32,0,0,161,167,
        1,0,0,0,162,163,7,4,0,0,163,167,3,16,8,10,164,165,5,46,0,0,165,167,
        3,16,8,8,166,117,1,0,0,0,166,122,1,0,0,0,166,123,1,0,0,0,166,135,
        1,0,0,0,166,141,1,0,0,0,166,142,1,0,0,0,166,145,1,0,0,0,166,148,
        1,0,0,0,166,162,1,0,0,0,166,164,1,0,0,0,167,194,1,0,0,0,168,169,
        10,9,0,0,169,170,5,45,0,0,170,193,3,16,8,9,171,172,10,7,0,0,172,
        173,7,5,0,0,173,193,3,16,8,8,174,175,10,6,0,0,175,176,7,6,0,0,176,
        193,3,16,8,7,177,178,10,5,0,0,178,179,7,7,0,0,179,193,3,16,8,6,180,
        181,10,4,0,0,181,182,7,8,0,0,182,193,3,16,8,5,183,184,10,3,0,0,184,
        185,5,57,0,0,185,193,3,16,8,4,186,187,10,2,0,0,187,188,7,9,0,0,188,
        193,3,16,8,3,189,190,10,1,0,0,190,191,5,11,0,0,191,193,3,16,8,1,
        192,168,1,0,0,0,192,171,1,0,0,0,192,174,1,0,0,0,192,177,1,0,0,0,
        192,180,1,0,0,0,192,183,1,0,0,0,192,186,1,0,0,0,192,189,1,0,0,0,
        193,196,1,0,0,0,194,192,1,0,0,0,194,195,1,0,0,0,195,17,1,0,0,0,196,
        194,1,0,0,0,197,202,3,16,8,0,198,199,5,3,0,0,199,201,3,16,8,0,200,
        198,1,0,0,0,201,204,1,0,0,0,202,200,1,0,0,0,202,203,1,0,0,0,203,
        19,1,0,0,0,204,202,1,0,0,0,19,23,36,39,47,60,68,74,87,104,115,128,
        132,138,155,158,166,192,194,202
    ]

class QLangParser ( Parser ):

    grammarFileName = "QLang.g4"

    atn = ATNDeserializer().deserialize(serializedATN())

    decisionsToDFA = [ DFA(ds, i) for i, ds in enumerate(atn.decisionToState) ]

    sharedContextCache = PredictionContextCache()

    literalNames = [ "<INVALID>", "'def'", "'('", "','", "')'", "':'", "'int'", 
                     "'float'", "'comp'", "'mat'", "';'", "'='", "'{'", 
                     "'}'", "'if'", "'else'", "'while'", "'for'", "'from'", 
                     "'to'", "'by'", "'break'", "'continue'", "'true'", 
                     "'false'", "'I'", "'C'", "'+'", "'|'", "'>'", "'<'", 
                     "'['", "']'", "'not'", "'re'", "'im'", "'norm'", "'unit'", 
                     "'trans'", "'det'", "'adj'", "'conj'", "'sin'", "'cos'", 
                     "'tan'", "'^'", "'-'", "'*'", "'/'", "'%'", "'@'", 
                     "'lt'", "'gt'", "'leq'", "'geq'", "'eq'", "'neq'", 
                     "'and'", "'or'", "'xor'", "'return'" ]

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
                      "RETURN", "INT", "FLOAT", "NAME", "COMMENT", "SPACE" ]

    RULE_program = 0
    RULE_item = 1
    RULE_parameter = 2
    RULE_datatype = 3
    RULE_declaration = 4
    RULE_declarator = 5
    RULE_block = 6
    RULE_statement = 7
    RULE_expression = 8
    RULE_expressions = 9

    ruleNames =  [ "program", "item", "parameter", "datatype", "declaration", 
                   "declarator", "block", "statement", "expression", "expressions" ]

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
    RETURN=60
    INT=61
    FLOAT=62
    NAME=63
    COMMENT=64
    SPACE=65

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
            return self.getToken(QLangParser.EOF, 0)

        def item(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(QLangParser.ItemContext)
            else:
                return self.getTypedRuleContext(QLangParser.ItemContext,i)


        def getRuleIndex(self):
            return QLangParser.RULE_program




    def program(self):

        localctx = QLangParser.ProgramContext(self, self._ctx, self.state)
        self.enterRule(localctx, 0, self.RULE_program)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 23
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while (((_la) & ~0x3f) == 0 and ((1 << _la) & 962) != 0):
                self.state = 20
                localctx._item = self.item()
                localctx.items.append(localctx._item)
                self.state = 25
                self._errHandler.sync(self)
                _la = self._input.LA(1)

            self.state = 26
            self.match(QLangParser.EOF)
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
            return QLangParser.RULE_item

     
        def copyFrom(self, ctx:ParserRuleContext):
            super().copyFrom(ctx)



    class DefinitionContext(ItemContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QLangParser.ItemContext
            super().__init__(parser)
            self.name = None # Token
            self._parameter = None # ParameterContext
            self.parameters = list() # of ParameterContexts
            self.result = None # ParameterContext
            self.body = None # BlockContext
            self.copyFrom(ctx)

        def NAME(self):
            return self.getToken(QLangParser.NAME, 0)
        def parameter(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(QLangParser.ParameterContext)
            else:
                return self.getTypedRuleContext(QLangParser.ParameterContext,i)

        def block(self):
            return self.getTypedRuleContext(QLangParser.BlockContext,0)



    class GlobalContext(ItemContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QLangParser.ItemContext
            super().__init__(parser)
            self.declared = None # DeclarationContext
            self.copyFrom(ctx)

        def declaration(self):
            return self.getTypedRuleContext(QLangParser.DeclarationContext,0)




    def item(self):

        localctx = QLangParser.ItemContext(self, self._ctx, self.state)
        self.enterRule(localctx, 2, self.RULE_item)
        self._la = 0 # Token type
        try:
            self.state = 47
            self._errHandler.sync(self)
            token = self._input.LA(1)
            if token in [1]:
                localctx = QLangParser.DefinitionContext(self, localctx)
                self.enterOuterAlt(localctx, 1)
                self.state = 28
                self.match(QLangParser.T__0)
                self.state = 29
                localctx.name = self.match(QLangParser.NAME)
                self.state = 30
                self.match(QLangParser.T__1)
                self.state = 39
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if (((_la) & ~0x3f) == 0 and ((1 << _la) & 960) != 0):
                    self.state = 31
                    localctx._parameter = self.parameter()
                    localctx.parameters.append(localctx._parameter)
                    self.state = 36
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)
                    while _la==3:
                        self.state = 32
                        self.match(QLangParser.T__2)
                        self.state = 33
                        localctx._parameter = self.parameter()
                        localctx.parameters.append(localctx._parameter)
                        self.state = 38
                        self._errHandler.sync(self)
                        _la = self._input.LA(1)



                self.state = 41
                self.match(QLangParser.T__3)
                self.state = 42
                self.match(QLangParser.T__4)
                self.state = 43
                localctx.result = self.parameter()
                self.state = 44
                localctx.body = self.block()
                pass
            elif token in [6, 7, 8, 9]:
                localctx = QLangParser.GlobalContext(self, localctx)
                self.enterOuterAlt(localctx, 2)
                self.state = 46
                localctx.declared = self.declaration()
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


    class ParameterContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser
            self.kind = None # DatatypeContext
            self.name = None # Token

        def datatype(self):
            return self.getTypedRuleContext(QLangParser.DatatypeContext,0)


        def NAME(self):
            return self.getToken(QLangParser.NAME, 0)

        def getRuleIndex(self):
            return QLangParser.RULE_parameter




    def parameter(self):

        localctx = QLangParser.ParameterContext(self, self._ctx, self.state)
        self.enterRule(localctx, 4, self.RULE_parameter)
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 49
            localctx.kind = self.datatype()
            self.state = 50
            localctx.name = self.match(QLangParser.NAME)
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


        def getRuleIndex(self):
            return QLangParser.RULE_datatype




    def datatype(self):

        localctx = QLangParser.DatatypeContext(self, self._ctx, self.state)
        self.enterRule(localctx, 6, self.RULE_datatype)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 52
            localctx.base = self._input.LT(1)
            _la = self._input.LA(1)
            if not((((_la) & ~0x3f) == 0 and ((1 << _la) & 960) != 0)):
                localctx.base = self._errHandler.recoverInline(self)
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


    class DeclarationContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser
            self.kind = None # DatatypeContext
            self._declarator = None # DeclaratorContext
            self.items = list() # of DeclaratorContexts

        def datatype(self):
            return self.getTypedRuleContext(QLangParser.DatatypeContext,0)


        def declarator(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(QLangParser.DeclaratorContext)
            else:
                return self.getTypedRuleContext(QLangParser.DeclaratorContext,i)


        def getRuleIndex(self):
            return QLangParser.RULE_declaration




    def declaration(self):

        localctx = QLangParser.DeclarationContext(self, self._ctx, self.state)
        self.enterRule(localctx, 8, self.RULE_declaration)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 54
            localctx.kind = self.datatype()
            self.state = 55
            localctx._declarator = self.declarator()
            localctx.items.append(localctx._declarator)
            self.state = 60
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while _la==3:
                self.state = 56
                self.match(QLangParser.T__2)
                self.state = 57
                localctx._declarator = self.declarator()
                localctx.items.append(localctx._declarator)
                self.state = 62
                self._errHandler.sync(self)
                _la = self._input.LA(1)

            self.state = 63
            self.match(QLangParser.T__9)
        except RecognitionException as re:
            localctx.exception = re
            self._errHandler.reportError(self, re)
            self._errHandler.recover(self, re)
        finally:
            self.exitRule()
        return localctx


    class DeclaratorContext(ParserRuleContext):
        __slots__ = 'parser'

        def __init__(self, parser, parent:ParserRuleContext=None, invokingState:int=-1):
            super().__init__(parent, invokingState)
            self.parser = parser
            self.name = None # Token
            self.value = None # ExpressionContext

        def NAME(self):
            return self.getToken(QLangParser.NAME, 0)

        def expression(self):
            return self.getTypedRuleContext(QLangParser.ExpressionContext,0)


        def getRuleIndex(self):
            return QLangParser.RULE_declarator




    def declarator(self):

        localctx = QLangParser.DeclaratorContext(self, self._ctx, self.state)
        self.enterRule(localctx, 10, self.RULE_declarator)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 65
            localctx.name = self.match(QLangParser.NAME)
            self.state = 68
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            if _la==11:
                self.state = 66
                self.match(QLangParser.T__10)
                self.state = 67
                localctx.value = self.expression(0)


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

        def statement(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(QLangParser.StatementContext)
            else:
                return self.getTypedRuleContext(QLangParser.StatementContext,i)


        def getRuleIndex(self):
            return QLangParser.RULE_block




    def block(self):

        localctx = QLangParser.BlockContext(self, self._ctx, self.state)
        self.enterRule(localctx, 12, self.RULE_block)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 70
            self.match(QLangParser.T__11)
            self.state = 74
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while (((_la) & ~0x3f) == 0 and ((1 << _la) & -2305737461065362492) != 0):
                self.state = 71
                localctx._statement = self.statement()
                localctx.items.append(localctx._statement)
                self.state = 76
                self._errHandler.sync(self)
                _la = self._input.LA(1)

            self.state = 77
            self.match(QLangParser.T__12)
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
            return QLangParser.RULE_statement

     
        def copyFrom(self, ctx:ParserRuleContext):
            super().copyFrom(ctx)



    class EvaluateContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QLangParser.StatementContext
            super().__init__(parser)
            self.value = None # ExpressionContext
            self.copyFrom(ctx)

        def expression(self):
            return self.getTypedRuleContext(QLangParser.ExpressionContext,0)



    class NestedContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QLangParser.StatementContext
            super().__init__(parser)
            self.body = None # BlockContext
            self.copyFrom(ctx)

        def block(self):
            return self.getTypedRuleContext(QLangParser.BlockContext,0)



    class ForContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QLangParser.StatementContext
            super().__init__(parser)
            self.name = None # Token
            self.first = None # ExpressionContext
            self.end = None # ExpressionContext
            self.step = None # ExpressionContext
            self.body = None # StatementContext
            self.copyFrom(ctx)

        def NAME(self):
            return self.getToken(QLangParser.NAME, 0)
        def expression(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(QLangParser.ExpressionContext)
            else:
                return self.getTypedRuleContext(QLangParser.ExpressionContext,i)

        def statement(self):
            return self.getTypedRuleContext(QLangParser.StatementContext,0)



    class LeaveContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QLangParser.StatementContext
            super().__init__(parser)
            self.word = None # Token
            self.copyFrom(ctx)



    class LocalContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QLangParser.StatementContext
            super().__init__(parser)
            self.declared = None # DeclarationContext
            self.copyFrom(ctx)

        def declaration(self):
            return self.getTypedRuleContext(QLangParser.DeclarationContext,0)



    class WhileContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QLangParser.StatementContext
            super().__init__(parser)
            self.test = None # ExpressionContext
            self.body = None # StatementContext
            self.copyFrom(ctx)

        def expression(self):
            return self.getTypedRuleContext(QLangParser.ExpressionContext,0)

        def statement(self):
            return self.getTypedRuleContext(QLangParser.StatementContext,0)



    class IfContext(StatementContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QLangParser.StatementContext
            super().__init__(parser)
            self.test = None # ExpressionContext
            self.then = None # StatementContext
            self.otherwise = None # StatementContext
            self.copyFrom(ctx)

        def expression(self):
            return self.getTypedRuleContext(QLangParser.ExpressionContext,0)

        def statement(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(QLangParser.StatementContext)
            else:
                return self.getTypedRuleContext(QLangParser.StatementContext,i)




    def statement(self):

        localctx = QLangParser.StatementContext(self, self._ctx, self.state)
        self.enterRule(localctx, 14, self.RULE_statement)
        self._la = 0 # Token type
        try:
            self.state = 115
            self._errHandler.sync(self)
            token = self._input.LA(1)
            if token in [12]:
                localctx = QLangParser.NestedContext(self, localctx)
                self.enterOuterAlt(localctx, 1)
                self.state = 79
                localctx.body = self.block()
                pass
            elif token in [14]:
                localctx = QLangParser.IfContext(self, localctx)
                self.enterOuterAlt(localctx, 2)
                self.state = 80
                self.match(QLangParser.T__13)
                self.state = 81
                self.match(QLangParser.T__1)
                self.state = 82
                localctx.test = self.expression(0)
                self.state = 83
                self.match(QLangParser.T__3)
                self.state = 84
                localctx.then = self.statement()
                self.state = 87
                self._errHandler.sync(self)
                la_ = self._interp.adaptivePredict(self._input,7,self._ctx)
                if la_ == 1:
                    self.state = 85
                    self.match(QLangParser.T__14)
                    self.state = 86
                    localctx.otherwise = self.statement()


                pass
            elif token in [16]:
                localctx = QLangParser.WhileContext(self, localctx)
                self.enterOuterAlt(localctx, 3)
                self.state = 89
                self.match(QLangParser.T__15)
                self.state = 90
                self.match(QLangParser.T__1)
                self.state = 91
                localctx.test = self.expression(0)
                self.state = 92
                self.match(QLangParser.T__3)
                self.state = 93
                localctx.body = self.statement()
                pass
            elif token in [17]:
                localctx = QLangParser.ForContext(self, localctx)
                self.enterOuterAlt(localctx, 4)
                self.state = 95
                self.match(QLangParser.T__16)
                self.state = 96
                self.match(QLangParser.T__1)
                self.state = 97
                localctx.name = self.match(QLangParser.NAME)
                self.state = 98
                self.match(QLangParser.T__17)
                self.state = 99
                localctx.first = self.expression(0)
                self.state = 100
                self.match(QLangParser.T__18)
                self.state = 101
                localctx.end = self.expression(0)
                self.state = 104
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if _la==20:
                    self.state = 102
                    self.match(QLangParser.T__19)
                    self.state = 103
                    localctx.step = self.expression(0)


                self.state = 106
                self.match(QLangParser.T__3)
                self.state = 107
                localctx.body = self.statement()
                pass
            elif token in [21, 22]:
                localctx = QLangParser.LeaveContext(self, localctx)
                self.enterOuterAlt(localctx, 5)
                self.state = 109
                localctx.word = self._input.LT(1)
                _la = self._input.LA(1)
                if not(_la==21 or _la==22):
                    localctx.word = self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                self.state = 110
                self.match(QLangParser.T__9)
                pass
            elif token in [6, 7, 8, 9]:
                localctx = QLangParser.LocalContext(self, localctx)
                self.enterOuterAlt(localctx, 6)
                self.state = 111
                localctx.declared = self.declaration()
                pass
            elif token in [2, 23, 24, 25, 26, 28, 30, 31, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 46, 61, 62, 63]:
                localctx = QLangParser.EvaluateContext(self, localctx)
                self.enterOuterAlt(localctx, 7)
                self.state = 112
                localctx.value = self.expression(0)
                self.state = 113
                self.match(QLangParser.T__9)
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
            return QLangParser.RULE_expression

     
        def copyFrom(self, ctx:ParserRuleContext):
            super().copyFrom(ctx)


    class BraContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QLangParser.ExpressionContext
            super().__init__(parser)
            self.label = None # Token
            self.copyFrom(ctx)

        def INT(self):
            return self.getToken(QLangParser.INT, 0)
        def NAME(self):
            return self.getToken(QLangParser.NAME, 0)


    class GroupContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QLangParser.ExpressionContext
            super().__init__(parser)
            self.inner = None # ExpressionContext
            self.copyFrom(ctx)

        def expression(self):
            return self.getTypedRuleContext(QLangParser.ExpressionContext,0)



    class CallContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QLangParser.ExpressionContext
            super().__init__(parser)
            self.name = None # Token
            self.arguments = None # ExpressionsContext
            self.copyFrom(ctx)

        def NAME(self):
            return self.getToken(QLangParser.NAME, 0)
        def expressions(self):
            return self.getTypedRuleContext(QLangParser.ExpressionsContext,0)



    class VariableContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QLangParser.ExpressionContext
            super().__init__(parser)
            self.name = None # Token
            self.copyFrom(ctx)

        def NAME(self):
            return self.getToken(QLangParser.NAME, 0)


    class LiteralContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QLangParser.ExpressionContext
            super().__init__(parser)
            self.token = None # Token
            self.copyFrom(ctx)

        def INT(self):
            return self.getToken(QLangParser.INT, 0)
        def FLOAT(self):
            return self.getToken(QLangParser.FLOAT, 0)


    class MatrixOfContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QLangParser.ExpressionContext
            super().__init__(parser)
            self._expressions = None # ExpressionsContext
            self.rows = list() # of ExpressionsContexts
            self.copyFrom(ctx)

        def expressions(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(QLangParser.ExpressionsContext)
            else:
                return self.getTypedRuleContext(QLangParser.ExpressionsContext,i)



    class LogicalContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QLangParser.ExpressionContext
            super().__init__(parser)
            self.left = None # ExpressionContext
            self.op = None # Token
            self.right = None # ExpressionContext
            self.copyFrom(ctx)

        def expression(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(QLangParser.ExpressionContext)
            else:
                return self.getTypedRuleContext(QLangParser.ExpressionContext,i)



    class AssignContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QLangParser.ExpressionContext
            super().__init__(parser)
            self.target = None # ExpressionContext
            self.value = None # ExpressionContext
            self.copyFrom(ctx)

        def expression(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(QLangParser.ExpressionContext)
            else:
                return self.getTypedRuleContext(QLangParser.ExpressionContext,i)



    class KetContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QLangParser.ExpressionContext
            super().__init__(parser)
            self.label = None # Token
            self.copyFrom(ctx)

        def INT(self):
            return self.getToken(QLangParser.INT, 0)
        def NAME(self):
            return self.getToken(QLangParser.NAME, 0)


    class BinaryContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QLangParser.ExpressionContext
            super().__init__(parser)
            self.left = None # ExpressionContext
            self.op = None # Token
            self.right = None # ExpressionContext
            self.copyFrom(ctx)

        def expression(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(QLangParser.ExpressionContext)
            else:
                return self.getTypedRuleContext(QLangParser.ExpressionContext,i)



    class UnaryContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QLangParser.ExpressionContext
            super().__init__(parser)
            self.op = None # Token
            self.operand = None # ExpressionContext
            self.copyFrom(ctx)

        def expression(self):
            return self.getTypedRuleContext(QLangParser.ExpressionContext,0)



    class ComplexContext(ExpressionContext):

        def __init__(self, parser, ctx:ParserRuleContext): # actually a QLangParser.ExpressionContext
            super().__init__(parser)
            self.real = None # Token
            self.imag = None # Token
            self.copyFrom(ctx)

        def FLOAT(self, i:int=None):
            if i is None:
                return self.getTokens(QLangParser.FLOAT)
            else:
                return self.getToken(QLangParser.FLOAT, i)



    def expression(self, _p:int=0):
        _parentctx = self._ctx
        _parentState = self.state
        localctx = QLangParser.ExpressionContext(self, self._ctx, _parentState)
        _prevctx = localctx
        _startState = 16
        self.enterRecursionRule(localctx, 16, self.RULE_expression, _p)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 166
            self._errHandler.sync(self)
            la_ = self._interp.adaptivePredict(self._input,15,self._ctx)
            if la_ == 1:
                localctx = QLangParser.GroupContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx

                self.state = 118
                self.match(QLangParser.T__1)
                self.state = 119
                localctx.inner = self.expression(0)
                self.state = 120
                self.match(QLangParser.T__3)
                pass

            elif la_ == 2:
                localctx = QLangParser.LiteralContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 122
                localctx.token = self._input.LT(1)
                _la = self._input.LA(1)
                if not((((_la) & ~0x3f) == 0 and ((1 << _la) & 6917529027699802112) != 0)):
                    localctx.token = self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                pass

            elif la_ == 3:
                localctx = QLangParser.ComplexContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 123
                self.match(QLangParser.T__25)
                self.state = 124
                self.match(QLangParser.T__1)
                self.state = 132
                self._errHandler.sync(self)
                la_ = self._interp.adaptivePredict(self._input,11,self._ctx)
                if la_ == 1:
                    self.state = 125
                    localctx.real = self.match(QLangParser.FLOAT)
                    pass

                elif la_ == 2:
                    self.state = 128
                    self._errHandler.sync(self)
                    la_ = self._interp.adaptivePredict(self._input,10,self._ctx)
                    if la_ == 1:
                        self.state = 126
                        localctx.real = self.match(QLangParser.FLOAT)
                        self.state = 127
                        self.match(QLangParser.T__26)


                    self.state = 130
                    localctx.imag = self.match(QLangParser.FLOAT)
                    self.state = 131
                    self.match(QLangParser.T__24)
                    pass


                self.state = 134
                self.match(QLangParser.T__3)
                pass

            elif la_ == 4:
                localctx = QLangParser.CallContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 135
                localctx.name = self.match(QLangParser.NAME)
                self.state = 136
                self.match(QLangParser.T__1)
                self.state = 138
                self._errHandler.sync(self)
                _la = self._input.LA(1)
                if (((_la) & ~0x3f) == 0 and ((1 << _la) & -2305737461071871996) != 0):
                    self.state = 137
                    localctx.arguments = self.expressions()


                self.state = 140
                self.match(QLangParser.T__3)
                pass

            elif la_ == 5:
                localctx = QLangParser.VariableContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 141
                localctx.name = self.match(QLangParser.NAME)
                pass

            elif la_ == 6:
                localctx = QLangParser.KetContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 142
                self.match(QLangParser.T__27)
                self.state = 143
                localctx.label = self._input.LT(1)
                _la = self._input.LA(1)
                if not(_la==61 or _la==63):
                    localctx.label = self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                self.state = 144
                self.match(QLangParser.T__28)
                pass

            elif la_ == 7:
                localctx = QLangParser.BraContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 145
                self.match(QLangParser.T__29)
                self.state = 146
                localctx.label = self._input.LT(1)
                _la = self._input.LA(1)
                if not(_la==61 or _la==63):
                    localctx.label = self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                self.state = 147
                self.match(QLangParser.T__27)
                pass

            elif la_ == 8:
                localctx = QLangParser.MatrixOfContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 148
                self.match(QLangParser.T__30)
                self.state = 158
                self._errHandler.sync(self)
                la_ = self._interp.adaptivePredict(self._input,14,self._ctx)
                if la_ == 1:
                    self.state = 153 
                    self._errHandler.sync(self)
                    _la = self._input.LA(1)
                    while True:
                        self.state = 149
                        self.match(QLangParser.T__1)
                        self.state = 150
                        localctx._expressions = self.expressions()
                        localctx.rows.append(localctx._expressions)
                        self.state = 151
                        self.match(QLangParser.T__3)
                        self.state = 155 
                        self._errHandler.sync(self)
                        _la = self._input.LA(1)
                        if not (_la==2):
                            break

                    pass

                elif la_ == 2:
                    self.state = 157
                    localctx._expressions = self.expressions()
                    localctx.rows.append(localctx._expressions)
                    pass


                self.state = 160
                self.match(QLangParser.T__31)
                pass

            elif la_ == 9:
                localctx = QLangParser.UnaryContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 162
                localctx.op = self._input.LT(1)
                _la = self._input.LA(1)
                if not((((_la) & ~0x3f) == 0 and ((1 << _la) & 35175782154240) != 0)):
                    localctx.op = self._errHandler.recoverInline(self)
                else:
                    self._errHandler.reportMatch(self)
                    self.consume()
                self.state = 163
                localctx.operand = self.expression(10)
                pass

            elif la_ == 10:
                localctx = QLangParser.UnaryContext(self, localctx)
                self._ctx = localctx
                _prevctx = localctx
                self.state = 164
                localctx.op = self.match(QLangParser.T__45)
                self.state = 165
                localctx.operand = self.expression(8)
                pass


            self._ctx.stop = self._input.LT(-1)
            self.state = 194
            self._errHandler.sync(self)
            _alt = self._interp.adaptivePredict(self._input,17,self._ctx)
            while _alt!=2 and _alt!=ATN.INVALID_ALT_NUMBER:
                if _alt==1:
                    if self._parseListeners is not None:
                        self.triggerExitRuleEvent()
                    _prevctx = localctx
                    self.state = 192
                    self._errHandler.sync(self)
                    la_ = self._interp.adaptivePredict(self._input,16,self._ctx)
                    if la_ == 1:
                        localctx = QLangParser.BinaryContext(self, QLangParser.ExpressionContext(self, _parentctx, _parentState))
                        localctx.left = _prevctx
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 168
                        if not self.precpred(self._ctx, 9):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 9)")
                        self.state = 169
                        localctx.op = self.match(QLangParser.T__44)
                        self.state = 170
                        localctx.right = self.expression(9)
                        pass

                    elif la_ == 2:
                        localctx = QLangParser.BinaryContext(self, QLangParser.ExpressionContext(self, _parentctx, _parentState))
                        localctx.left = _prevctx
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 171
                        if not self.precpred(self._ctx, 7):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 7)")
                        self.state = 172
                        localctx.op = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not((((_la) & ~0x3f) == 0 and ((1 << _la) & 2111062325329920) != 0)):
                            localctx.op = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 173
                        localctx.right = self.expression(8)
                        pass

                    elif la_ == 3:
                        localctx = QLangParser.BinaryContext(self, QLangParser.ExpressionContext(self, _parentctx, _parentState))
                        localctx.left = _prevctx
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 174
                        if not self.precpred(self._ctx, 6):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 6)")
                        self.state = 175
                        localctx.op = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not(_la==27 or _la==46):
                            localctx.op = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 176
                        localctx.right = self.expression(7)
                        pass

                    elif la_ == 4:
                        localctx = QLangParser.BinaryContext(self, QLangParser.ExpressionContext(self, _parentctx, _parentState))
                        localctx.left = _prevctx
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 177
                        if not self.precpred(self._ctx, 5):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 5)")
                        self.state = 178
                        localctx.op = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not((((_la) & ~0x3f) == 0 and ((1 << _la) & 33776997205278720) != 0)):
                            localctx.op = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 179
                        localctx.right = self.expression(6)
                        pass

                    elif la_ == 5:
                        localctx = QLangParser.BinaryContext(self, QLangParser.ExpressionContext(self, _parentctx, _parentState))
                        localctx.left = _prevctx
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 180
                        if not self.precpred(self._ctx, 4):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 4)")
                        self.state = 181
                        localctx.op = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not(_la==55 or _la==56):
                            localctx.op = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 182
                        localctx.right = self.expression(5)
                        pass

                    elif la_ == 6:
                        localctx = QLangParser.LogicalContext(self, QLangParser.ExpressionContext(self, _parentctx, _parentState))
                        localctx.left = _prevctx
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 183
                        if not self.precpred(self._ctx, 3):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 3)")
                        self.state = 184
                        localctx.op = self.match(QLangParser.T__56)
                        self.state = 185
                        localctx.right = self.expression(4)
                        pass

                    elif la_ == 7:
                        localctx = QLangParser.LogicalContext(self, QLangParser.ExpressionContext(self, _parentctx, _parentState))
                        localctx.left = _prevctx
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 186
                        if not self.precpred(self._ctx, 2):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 2)")
                        self.state = 187
                        localctx.op = self._input.LT(1)
                        _la = self._input.LA(1)
                        if not(_la==58 or _la==59):
                            localctx.op = self._errHandler.recoverInline(self)
                        else:
                            self._errHandler.reportMatch(self)
                            self.consume()
                        self.state = 188
                        localctx.right = self.expression(3)
                        pass

                    elif la_ == 8:
                        localctx = QLangParser.AssignContext(self, QLangParser.ExpressionContext(self, _parentctx, _parentState))
                        localctx.target = _prevctx
                        self.pushNewRecursionContext(localctx, _startState, self.RULE_expression)
                        self.state = 189
                        if not self.precpred(self._ctx, 1):
                            from antlr4.error.Errors import FailedPredicateException
                            raise FailedPredicateException(self, "self.precpred(self._ctx, 1)")
                        self.state = 190
                        self.match(QLangParser.T__10)
                        self.state = 191
                        localctx.value = self.expression(1)
                        pass

             
                self.state = 196
                self._errHandler.sync(self)
                _alt = self._interp.adaptivePredict(self._input,17,self._ctx)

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
            self._expression = None # ExpressionContext
            self.items = list() # of ExpressionContexts

        def expression(self, i:int=None):
            if i is None:
                return self.getTypedRuleContexts(QLangParser.ExpressionContext)
            else:
                return self.getTypedRuleContext(QLangParser.ExpressionContext,i)


        def getRuleIndex(self):
            return QLangParser.RULE_expressions




    def expressions(self):

        localctx = QLangParser.ExpressionsContext(self, self._ctx, self.state)
        self.enterRule(localctx, 18, self.RULE_expressions)
        self._la = 0 # Token type
        try:
            self.enterOuterAlt(localctx, 1)
            self.state = 197
            localctx._expression = self.expression(0)
            localctx.items.append(localctx._expression)
            self.state = 202
            self._errHandler.sync(self)
            _la = self._input.LA(1)
            while _la==3:
                self.state = 198
                self.match(QLangParser.T__2)
                self.state = 199
                localctx._expression = self.expression(0)
                localctx.items.append(localctx._expression)
                self.state = 204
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
        self._predicates[8] = self.expression_sempred
        pred = self._predicates.get(ruleIndex, None)
        if pred is None:
            raise Exception("No predicate with index:" + str(ruleIndex))
        else:
            return pred(localctx, predIndex)

    def expression_sempred(self, localctx:ExpressionContext, predIndex:int):
            if predIndex == 0:
                return self.precpred(self._ctx, 9)
         

            if predIndex == 1:
                return self.precpred(self._ctx, 7)
         

            if predIndex == 2:
                return self.precpred(self._ctx, 6)
         

            if predIndex == 3:
                return self.precpred(self._ctx, 5)
         

            if predIndex == 4:
                return self.precpred(self._ctx, 4)
         

            if predIndex == 5:
                return self.precpred(self._ctx, 3)
         

            if predIndex == 6:
                return self.precpred(self._ctx, 2)
         

            if predIndex == 7:
                return self.precpred(self._ctx, 1)
         




