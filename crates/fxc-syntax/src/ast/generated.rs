//! Generated from `fortran.ungram` by `cargo xtask codegen`; do not edit.

use super::{AstChildren, AstNode, Statement, support};
use crate::{Fortran, SyntaxKind, SyntaxNode, SyntaxToken};

ast_node! {
    /// PUBLIC or PRIVATE, also among the components or bindings of a type.
    /// ```text
    /// AccessStmt = (public:'public' | private:'private') '::'? items:GenericSpec*
    /// ```
    AccessStmt = ACCESS_STMT {
        public_token: token(PUBLIC_KW),
        private_token: token(PRIVATE_KW),
        items: children(GenericSpec),
    }
}
impl Statement for AccessStmt {}

ast_node! {
    /// ```text
    /// AllocateStmt = 'allocate' '(' (TypeSpec '::')? objects:Expr* specs:Spec* ')'
    /// ```
    AllocateStmt = ALLOCATE_STMT {
        type_spec: child(TypeSpec, 0),
        objects: children(Expr),
        specs: children(Spec),
    }
}
impl Statement for AllocateStmt {}

ast_node! {
    /// `a(...)`: an element, a section, a substring, a call or a structure constructor.
    /// ```text
    /// ApplyExpr = base:Expr ArgList
    /// ```
    ApplyExpr = APPLY_EXPR {
        base: child(Expr, 0),
        arg_list: child(ArgList, 0),
    }
}

ast_node! {
    /// The `LabelRef` is an alternate return, `*10`. `Assumed` is a type parameter or a last cobound.
    /// ```text
    /// Arg = (keyword:Name '=')? (Expr | Range | Assumed | ('*' | '&') LabelRef | BuiltinArg)
    /// ```
    Arg = ARG {
        keyword: child(Name, 0),
        expr: child(Expr, 0),
        range: child(Range, 0),
        assumed: child(Assumed, 0),
        label_ref: child(LabelRef, 0),
        builtin_arg: child(BuiltinArg, 0),
    }
}

ast_node! {
    /// ```text
    /// ArgList = ('(' | '[') args:Arg* (')' | ']')
    /// ```
    ArgList = ARG_LIST {
        args: children(Arg),
    }
}

ast_node! {
    /// ```text
    /// ArithmeticIfStmt = 'if' '(' value:Expr ')' negative:LabelRef ',' zero:LabelRef ',' positive:LabelRef
    /// ```
    ArithmeticIfStmt = ARITHMETIC_IF_STMT {
        value: child(Expr, 0),
        negative: child(LabelRef, 0),
        zero: child(LabelRef, 1),
        positive: child(LabelRef, 2),
    }
}
impl Statement for ArithmeticIfStmt {}

ast_node! {
    /// ```text
    /// ArrayConstructor = ('(/' | '[') (TypeSpec '::')? items:Expr* ('/)' | ']')
    /// ```
    ArrayConstructor = ARRAY_CONSTRUCTOR {
        type_spec: child(TypeSpec, 0),
        items: children(Expr),
    }
}

ast_node! {
    /// ```text
    /// ArraySpec = '(' (dims:Dim* | assumed_rank:'..') ')'
    /// ```
    ArraySpec = ARRAY_SPEC {
        dims: children(Dim),
        assumed_rank_token: token(DOT2),
    }
}

ast_node! {
    /// ```text
    /// AssignStmt = 'assign' target:LabelRef 'to' variable:Expr
    /// ```
    AssignStmt = ASSIGN_STMT {
        target: child(LabelRef, 0),
        variable: child(Expr, 0),
    }
}
impl Statement for AssignStmt {}

ast_node! {
    /// ```text
    /// AssignedGotoStmt = 'go' 'to' variable:Expr (','? '(' targets:LabelRef* ')')?
    /// ```
    AssignedGotoStmt = ASSIGNED_GOTO_STMT {
        variable: child(Expr, 0),
        targets: children(LabelRef),
    }
}
impl Statement for AssignedGotoStmt {}

ast_node! {
    /// Also a statement function, which only the declarations tell from an assignment to an element.
    /// ```text
    /// AssignmentStmt = target:Expr '=' value:Expr
    /// ```
    AssignmentStmt = ASSIGNMENT_STMT {
        target: child(Expr, 0),
        value: child(Expr, 1),
    }
}
impl Statement for AssignmentStmt {}

ast_node! {
    /// ```text
    /// AssociateConstruct = header:AssociateStmt Block end:EndStmt
    /// ```
    AssociateConstruct = ASSOCIATE_CONSTRUCT {
        header: child(AssociateStmt, 0),
        block: child(Block, 0),
        end: child(EndStmt, 0),
    }
}
impl Statement for AssociateConstruct {}

ast_node! {
    /// ```text
    /// AssociateStmt = 'associate' '(' associations:Association* ')'
    /// ```
    AssociateStmt = ASSOCIATE_STMT {
        associations: children(Association),
    }
}
impl Statement for AssociateStmt {}

ast_node! {
    /// ```text
    /// Association = (Name CoarraySpec? '=>')? selector:Expr
    /// ```
    Association = ASSOCIATION {
        name: child(Name, 0),
        coarray_spec: child(CoarraySpec, 0),
        selector: child(Expr, 0),
    }
}

ast_node! {
    /// `*` as a length, a type parameter, a bound or a rank.
    /// ```text
    /// Assumed = '*'
    /// ```
    Assumed = ASSUMED {
    }
}

ast_node! {
    /// An attribute of a declaration, a component, a binding or a type. The `Name` is that of EXTENDS or PASS.
    /// ```text
    /// Attr =
    ///   'abstract' | 'allocatable' | 'asynchronous' | BindSpec | 'codimension' CoarraySpec? | 'contiguous' | 'deferred'
    /// | 'dimension' ArraySpec? | ('extends' | 'pass') ('(' Name ')')? | 'external' | 'intent' '(' 'in'? 'out'? ')'
    /// | 'intrinsic' | 'kind' | 'len' | 'non_overridable' | 'nopass' | 'optional' | 'parameter' | 'pointer' | 'private'
    /// | 'protected' | 'public' | 'save' | 'target' | 'value' | 'volatile'
    /// ```
    Attr = ATTR {
        bind_spec: child(BindSpec, 0),
        coarray_spec: child(CoarraySpec, 0),
        array_spec: child(ArraySpec, 0),
        name: child(Name, 0),
    }
}

ast_node! {
    /// One attribute for some names: DIMENSION, SAVE, EXTERNAL, INTENT, BIND and the rest.
    /// ```text
    /// AttrStmt = Attr '::'? (entities:Entity | common_blocks:CommonName)*
    /// ```
    AttrStmt = ATTR_STMT {
        attr: child(Attr, 0),
        entities: children(Entity),
        common_blocks: children(CommonName),
    }
}
impl Statement for AttrStmt {}

ast_node! {
    /// ```text
    /// BindSpec = 'bind' '(' 'c' (',' 'name' '=' name:Expr)? ')'
    /// ```
    BindSpec = BIND_SPEC {
        name: child(Expr, 0),
    }
}

ast_node! {
    /// ```text
    /// Binding = Name ('=>' procedure:Name)?
    /// ```
    Binding = BINDING {
        name: child(Name, 0),
        procedure: child(Name, 1),
    }
}

ast_enum! {
    /// A statement after the CONTAINS of a type.
    BindingItem {
        AccessStmt = ACCESS_STMT,
        BindingStmt = BINDING_STMT,
        GenericStmt = GENERIC_STMT,
        FinalStmt = FINAL_STMT,
        IncludeStmt = INCLUDE_STMT,
        ErrorStmt = ERROR_STMT,
    }
}

ast_node! {
    /// ```text
    /// BindingPart = ContainsStmt items:BindingItem*
    /// ```
    BindingPart = BINDING_PART {
        contains_stmt: child(ContainsStmt, 0),
        items: children(BindingItem),
    }
}

ast_node! {
    /// ```text
    /// BindingStmt = 'procedure' ('(' interface:Name ')')? attrs:Attr* '::'? bindings:Binding*
    /// ```
    BindingStmt = BINDING_STMT {
        interface: child(Name, 0),
        attrs: children(Attr),
        bindings: children(Binding),
    }
}
impl Statement for BindingStmt {}

ast_node! {
    /// Specification and executable statements, in source order.
    /// ```text
    /// Block = stmts:Stmt*
    /// ```
    Block = BLOCK {
        stmts: children(Stmt),
    }
}

ast_node! {
    /// ```text
    /// BlockConstruct = header:BlockStmt Block end:EndStmt
    /// ```
    BlockConstruct = BLOCK_CONSTRUCT {
        header: child(BlockStmt, 0),
        block: child(Block, 0),
        end: child(EndStmt, 0),
    }
}
impl Statement for BlockConstruct {}

ast_node! {
    /// ```text
    /// BlockData = header:BlockDataStmt Block end:EndStmt
    /// ```
    BlockData = BLOCK_DATA {
        header: child(BlockDataStmt, 0),
        block: child(Block, 0),
        end: child(EndStmt, 0),
    }
}
impl Statement for BlockData {}

ast_node! {
    /// ```text
    /// BlockDataStmt = 'block' 'data' Name?
    /// ```
    BlockDataStmt = BLOCK_DATA_STMT {
        name: child(Name, 0),
    }
}
impl Statement for BlockDataStmt {}

ast_node! {
    /// ```text
    /// BlockStmt = 'block'
    /// ```
    BlockStmt = BLOCK_STMT {
    }
}
impl Statement for BlockStmt {}

ast_node! {
    /// `%val(x)`, `%ref(x)` or `%loc(x)`.
    /// ```text
    /// BuiltinArg = '%' Name '(' Expr ')'
    /// ```
    BuiltinArg = BUILTIN_ARG {
        name: child(Name, 0),
        expr: child(Expr, 0),
    }
}

ast_node! {
    /// The `*8` of `real*8`.
    /// ```text
    /// ByteSize = '*' '#int_number'
    /// ```
    ByteSize = BYTE_SIZE {
    }
}

ast_node! {
    /// The callee is a `NameRef` or a `ComponentExpr`.
    /// ```text
    /// CallStmt = 'call' callee:Expr ArgList?
    /// ```
    CallStmt = CALL_STMT {
        callee: child(Expr, 0),
        arg_list: child(ArgList, 0),
    }
}
impl Statement for CallStmt {}

ast_node! {
    /// ```text
    /// CaseBranch = header:CaseStmt Block
    /// ```
    CaseBranch = CASE_BRANCH {
        header: child(CaseStmt, 0),
        block: child(Block, 0),
    }
}
impl Statement for CaseBranch {}

ast_node! {
    /// Each value is an `Arg` with an expression or a range.
    /// ```text
    /// CaseStmt = 'case' (values:ArgList | default:'default') Name?
    /// ```
    CaseStmt = CASE_STMT {
        values: child(ArgList, 0),
        default_token: token(DEFAULT_KW),
        name: child(Name, 0),
    }
}
impl Statement for CaseStmt {}

ast_node! {
    /// Two or more operands joined by operators of one precedence. `**` groups from the right, the rest from the
    /// left; a comparison has exactly two operands.
    /// ```text
    /// ChainExpr =
    ///   (
    ///     operands:Expr
    ///     (
    ///       '**' | '*' | '/' | '+' | '-' | '//' | '==' | '/=' | '<' | '<=' | '>' | '>=' | '.and.' | '.or.' | '.eqv.'
    ///     | '.neqv.' | '.xor.' | '#defined_op'
    ///     )?
    ///   )*
    /// ```
    ChainExpr = CHAIN_EXPR {
        operands: children(Expr),
    }
}

ast_node! {
    /// ```text
    /// ChangeTeamConstruct = header:ChangeTeamStmt Block end:EndStmt
    /// ```
    ChangeTeamConstruct = CHANGE_TEAM_CONSTRUCT {
        header: child(ChangeTeamStmt, 0),
        block: child(Block, 0),
        end: child(EndStmt, 0),
    }
}
impl Statement for ChangeTeamConstruct {}

ast_node! {
    /// ```text
    /// ChangeTeamStmt = 'change' 'team' '(' team:Expr associations:Association* specs:Spec* ')'
    /// ```
    ChangeTeamStmt = CHANGE_TEAM_STMT {
        team: child(Expr, 0),
        associations: children(Association),
        specs: children(Spec),
    }
}
impl Statement for ChangeTeamStmt {}

ast_node! {
    /// ```text
    /// CoarraySpec = '[' dims:Dim* ']'
    /// ```
    CoarraySpec = COARRAY_SPEC {
        dims: children(Dim),
    }
}

ast_node! {
    /// `a[...]`.
    /// ```text
    /// CoindexedExpr = base:Expr ArgList
    /// ```
    CoindexedExpr = COINDEXED_EXPR {
        base: child(Expr, 0),
        arg_list: child(ArgList, 0),
    }
}

ast_node! {
    /// ```text
    /// CommonGroup = CommonName? entities:Entity*
    /// ```
    CommonGroup = COMMON_GROUP {
        common_name: child(CommonName, 0),
        entities: children(Entity),
    }
}

ast_node! {
    /// `/name/`, or `//` for blank common.
    /// ```text
    /// CommonName = '/' Name? '/'
    /// ```
    CommonName = COMMON_NAME {
        name: child(Name, 0),
    }
}

ast_node! {
    /// ```text
    /// CommonStmt = 'common' groups:CommonGroup*
    /// ```
    CommonStmt = COMMON_STMT {
        groups: children(CommonGroup),
    }
}
impl Statement for CommonStmt {}

ast_node! {
    /// ```text
    /// ComplexLiteral = '(' re:Expr ',' im:Expr ')'
    /// ```
    ComplexLiteral = COMPLEX_LITERAL {
        re: child(Expr, 0),
        im: child(Expr, 1),
    }
}

ast_node! {
    /// ```text
    /// ComponentExpr = base:Expr '%' Name
    /// ```
    ComponentExpr = COMPONENT_EXPR {
        base: child(Expr, 0),
        name: child(Name, 0),
    }
}

ast_node! {
    /// ```text
    /// ComputedGotoStmt = 'go' 'to' '(' targets:LabelRef* ')' ','? index:Expr
    /// ```
    ComputedGotoStmt = COMPUTED_GOTO_STMT {
        targets: children(LabelRef),
        index: child(Expr, 0),
    }
}
impl Statement for ComputedGotoStmt {}

ast_node! {
    /// ```text
    /// ConcurrentControl = variable:Name '=' start:Expr ':' end:Expr (':' step:Expr)?
    /// ```
    ConcurrentControl = CONCURRENT_CONTROL {
        variable: child(Name, 0),
        start: child(Expr, 0),
        end: child(Expr, 1),
        step: child(Expr, 2),
    }
}

ast_node! {
    /// ```text
    /// ConcurrentHeader = '(' (TypeSpec '::')? controls:ConcurrentControl* mask:Expr? ')'
    /// ```
    ConcurrentHeader = CONCURRENT_HEADER {
        type_spec: child(TypeSpec, 0),
        controls: children(ConcurrentControl),
        mask: child(Expr, 0),
    }
}

ast_node! {
    /// ```text
    /// ConditionalArm = condition:Expr '?' value:Expr ':'
    /// ```
    ConditionalArm = CONDITIONAL_ARM {
        condition: child(Expr, 0),
        value: child(Expr, 1),
    }
}

ast_node! {
    /// `(c ? a : d ? b : e)`.
    /// ```text
    /// ConditionalExpr = '(' arms:ConditionalArm* otherwise:Expr ')'
    /// ```
    ConditionalExpr = CONDITIONAL_EXPR {
        arms: children(ConditionalArm),
        otherwise: child(Expr, 0),
    }
}

ast_node! {
    /// `outer:` before the first statement of a construct.
    /// ```text
    /// ConstructName = Name ':'
    /// ```
    ConstructName = CONSTRUCT_NAME {
        name: child(Name, 0),
    }
}

ast_node! {
    /// ```text
    /// ContainsStmt = 'contains'
    /// ```
    ContainsStmt = CONTAINS_STMT {
    }
}
impl Statement for ContainsStmt {}

ast_node! {
    /// ```text
    /// ContinueStmt = 'continue'
    /// ```
    ContinueStmt = CONTINUE_STMT {
    }
}
impl Statement for ContinueStmt {}

ast_node! {
    /// ```text
    /// CrayPointer = '(' pointer:Name ',' pointee:Entity ')'
    /// ```
    CrayPointer = CRAY_POINTER {
        pointer: child(Name, 0),
        pointee: child(Entity, 0),
    }
}

ast_node! {
    /// ```text
    /// CrayPointerStmt = 'pointer' pairs:CrayPointer*
    /// ```
    CrayPointerStmt = CRAY_POINTER_STMT {
        pairs: children(CrayPointer),
    }
}
impl Statement for CrayPointerStmt {}

ast_node! {
    /// ```text
    /// CriticalConstruct = header:CriticalStmt Block end:EndStmt
    /// ```
    CriticalConstruct = CRITICAL_CONSTRUCT {
        header: child(CriticalStmt, 0),
        block: child(Block, 0),
        end: child(EndStmt, 0),
    }
}
impl Statement for CriticalConstruct {}

ast_node! {
    /// ```text
    /// CriticalStmt = 'critical' SpecList?
    /// ```
    CriticalStmt = CRITICAL_STMT {
        spec_list: child(SpecList, 0),
    }
}
impl Statement for CriticalStmt {}

ast_node! {
    /// ```text
    /// CycleStmt = 'cycle' Name?
    /// ```
    CycleStmt = CYCLE_STMT {
        name: child(Name, 0),
    }
}
impl Statement for CycleStmt {}

ast_node! {
    /// ```text
    /// DataRepeat = count:Expr '*'
    /// ```
    DataRepeat = DATA_REPEAT {
        count: child(Expr, 0),
    }
}

ast_node! {
    /// ```text
    /// DataSet = objects:Expr* DataValueList
    /// ```
    DataSet = DATA_SET {
        objects: children(Expr),
        data_value_list: child(DataValueList, 0),
    }
}

ast_node! {
    /// ```text
    /// DataStmt = 'data' sets:DataSet*
    /// ```
    DataStmt = DATA_STMT {
        sets: children(DataSet),
    }
}
impl Statement for DataStmt {}

ast_node! {
    /// ```text
    /// DataValue = DataRepeat? value:Expr
    /// ```
    DataValue = DATA_VALUE {
        data_repeat: child(DataRepeat, 0),
        value: child(Expr, 0),
    }
}

ast_node! {
    /// ```text
    /// DataValueList = '/' values:DataValue* '/'
    /// ```
    DataValueList = DATA_VALUE_LIST {
        values: children(DataValue),
    }
}

ast_node! {
    /// ```text
    /// DeallocateStmt = 'deallocate' '(' objects:Expr* specs:Spec* ')'
    /// ```
    DeallocateStmt = DEALLOCATE_STMT {
        objects: children(Expr),
        specs: children(Spec),
    }
}
impl Statement for DeallocateStmt {}

ast_node! {
    /// `:` as a length.
    /// ```text
    /// Deferred = ':'
    /// ```
    Deferred = DEFERRED {
    }
}

ast_node! {
    /// `type(t)`, `class(t(4))`, `class(*)`, `type(*)`, or a bare `t` where no keyword is written.
    /// ```text
    /// DerivedType = (('type' | class:'class') '(')? (Name params:ArgList? | star:'*') ')'?
    /// ```
    DerivedType = DERIVED_TYPE {
        class_token: token(CLASS_KW),
        name: child(Name, 0),
        params: child(ArgList, 0),
        star_token: token(STAR),
    }
}

ast_node! {
    /// The `Block` holds the type parameters, the components, PRIVATE and SEQUENCE.
    /// ```text
    /// DerivedTypeDef = header:DerivedTypeStmt Block BindingPart? end:EndStmt
    /// ```
    DerivedTypeDef = DERIVED_TYPE_DEF {
        header: child(DerivedTypeStmt, 0),
        block: child(Block, 0),
        binding_part: child(BindingPart, 0),
        end: child(EndStmt, 0),
    }
}
impl Statement for DerivedTypeDef {}

ast_node! {
    /// ```text
    /// DerivedTypeStmt = 'type' attrs:Attr* '::'? Name params:DummyArgList?
    /// ```
    DerivedTypeStmt = DERIVED_TYPE_STMT {
        attrs: children(Attr),
        name: child(Name, 0),
        params: child(DummyArgList, 0),
    }
}
impl Statement for DerivedTypeStmt {}

ast_node! {
    /// `n`, `l:u`, `l:`, `:`, `*` or `l:*`.
    /// ```text
    /// Dim = (lower:Expr? colon:':')? (upper:Expr | Assumed)?
    /// ```
    Dim = DIM {
        colon_token: token(COLON),
        assumed: child(Assumed, 0),
    }
}

ast_node! {
    /// A loop that ends on a labelled statement other than END DO has no `end`. That statement is the last of its
    /// `Block` or, where loops share it, of the innermost one's.
    /// ```text
    /// DoConstruct = header:DoStmt Block end:EndStmt?
    /// ```
    DoConstruct = DO_CONSTRUCT {
        header: child(DoStmt, 0),
        block: child(Block, 0),
        end: child(EndStmt, 0),
    }
}
impl Statement for DoConstruct {}

ast_node! {
    /// ```text
    /// DoStmt =
    ///   'do' terminal:LabelRef? ','?
    ///   (LoopControl | 'while' '(' condition:Expr ')' | 'concurrent' ConcurrentHeader localities:Locality*)?
    /// ```
    DoStmt = DO_STMT {
        terminal: child(LabelRef, 0),
        loop_control: child(LoopControl, 0),
        condition: child(Expr, 0),
        concurrent_header: child(ConcurrentHeader, 0),
        localities: children(Locality),
    }
}
impl Statement for DoStmt {}

ast_node! {
    /// A name, or `*` for an alternate return.
    /// ```text
    /// DummyArg = Name | star:'*'
    /// ```
    DummyArg = DUMMY_ARG {
        name: child(Name, 0),
        star_token: token(STAR),
    }
}

ast_node! {
    /// ```text
    /// DummyArgList = '(' args:DummyArg* ')'
    /// ```
    DummyArgList = DUMMY_ARG_LIST {
        args: children(DummyArg),
    }
}

ast_node! {
    /// `3F10.2`, `1P`, `/`, `DT'list'(1,2)`.
    /// ```text
    /// EditDescriptor = descriptor:'#descriptor' iotype:Literal? values:FormatValues?
    /// ```
    EditDescriptor = EDIT_DESCRIPTOR {
        descriptor_token: token(DESCRIPTOR),
        iotype: child(Literal, 0),
        values: child(FormatValues, 0),
    }
}

ast_node! {
    /// ```text
    /// ElseIfStmt = 'else' 'if' '(' condition:Expr ')' 'then' Name?
    /// ```
    ElseIfStmt = ELSE_IF_STMT {
        condition: child(Expr, 0),
        name: child(Name, 0),
    }
}
impl Statement for ElseIfStmt {}

ast_node! {
    /// ```text
    /// ElseStmt = 'else' Name?
    /// ```
    ElseStmt = ELSE_STMT {
        name: child(Name, 0),
    }
}
impl Statement for ElseStmt {}

ast_node! {
    /// The END of any unit, construct or definition.
    /// ```text
    /// EndStmt =
    ///   'end'
    ///   (
    ///     'associate' | 'block' 'data'? | 'critical' | 'do' | 'enum' | 'forall' | 'function' | 'if' | 'interface'
    ///   | 'module' | 'procedure' | 'program' | 'select' | 'submodule' | 'subroutine' | 'team' | 'type' | 'where'
    ///   )?
    ///   SpecList? (Name | GenericSpec)?
    /// ```
    EndStmt = END_STMT {
        spec_list: child(SpecList, 0),
        name: child(Name, 0),
        generic_spec: child(GenericSpec, 0),
    }
}
impl Statement for EndStmt {}

ast_node! {
    /// One name being declared. `values` is the old `real x /1.0/`.
    /// ```text
    /// Entity =
    ///   Name ArraySpec? CoarraySpec? LenParam?
    ///   (('=' | arrow:'=>') initializer:Expr | values:DataValueList)?
    /// ```
    Entity = ENTITY {
        name: child(Name, 0),
        array_spec: child(ArraySpec, 0),
        coarray_spec: child(CoarraySpec, 0),
        len_param: child(LenParam, 0),
        arrow_token: token(ARROW),
        initializer: child(Expr, 0),
        values: child(DataValueList, 0),
    }
}

ast_node! {
    /// ```text
    /// EntryStmt = 'entry' Name DummyArgList? ResultSuffix? BindSpec?
    /// ```
    EntryStmt = ENTRY_STMT {
        name: child(Name, 0),
        dummy_arg_list: child(DummyArgList, 0),
        result_suffix: child(ResultSuffix, 0),
        bind_spec: child(BindSpec, 0),
    }
}
impl Statement for EntryStmt {}

ast_node! {
    /// ```text
    /// EnumDef = header:EnumStmt stmts:EnumeratorStmt* end:EndStmt
    /// ```
    EnumDef = ENUM_DEF {
        header: child(EnumStmt, 0),
        stmts: children(EnumeratorStmt),
        end: child(EndStmt, 0),
    }
}
impl Statement for EnumDef {}

ast_node! {
    /// ```text
    /// EnumStmt = 'enum' ',' BindSpec
    /// ```
    EnumStmt = ENUM_STMT {
        bind_spec: child(BindSpec, 0),
    }
}
impl Statement for EnumStmt {}

ast_node! {
    /// ```text
    /// EnumeratorStmt = 'enumerator' '::'? enumerators:NamedConstantDef*
    /// ```
    EnumeratorStmt = ENUMERATOR_STMT {
        enumerators: children(NamedConstantDef),
    }
}
impl Statement for EnumeratorStmt {}

ast_node! {
    /// ```text
    /// EquivalenceSet = '(' objects:Expr* ')'
    /// ```
    EquivalenceSet = EQUIVALENCE_SET {
        objects: children(Expr),
    }
}

ast_node! {
    /// ```text
    /// EquivalenceStmt = 'equivalence' sets:EquivalenceSet*
    /// ```
    EquivalenceStmt = EQUIVALENCE_STMT {
        sets: children(EquivalenceSet),
    }
}
impl Statement for EquivalenceStmt {}

ast_node! {
    /// The part of a broken statement that was not understood.
    /// ```text
    /// Error = '#unknown'*
    /// ```
    Error = ERROR {
    }
}

ast_node! {
    /// A statement that has a syntax error or is out of place. The error has been reported.
    /// ```text
    /// ErrorStmt = Error
    /// ```
    ErrorStmt = ERROR_STMT {
        error: child(Error, 0),
    }
}
impl Statement for ErrorStmt {}

ast_node! {
    /// ```text
    /// ExitStmt = 'exit' Name?
    /// ```
    ExitStmt = EXIT_STMT {
        name: child(Name, 0),
    }
}
impl Statement for ExitStmt {}

ast_enum! {
    /// An expression. An `ImpliedDo` occurs only in array constructors, input and output lists and DATA.
    Expr {
        Literal = LITERAL,
        ComplexLiteral = COMPLEX_LITERAL,
        NameRef = NAME_REF,
        ParenExpr = PAREN_EXPR,
        UnaryExpr = UNARY_EXPR,
        ChainExpr = CHAIN_EXPR,
        ApplyExpr = APPLY_EXPR,
        ComponentExpr = COMPONENT_EXPR,
        CoindexedExpr = COINDEXED_EXPR,
        ArrayConstructor = ARRAY_CONSTRUCTOR,
        ImpliedDo = IMPLIED_DO,
        ConditionalExpr = CONDITIONAL_EXPR,
    }
}

ast_node! {
    /// The root of a lone expression.
    /// ```text
    /// ExprRoot = Expr
    /// ```
    ExprRoot = EXPR_ROOT {
        expr: child(Expr, 0),
    }
}

ast_node! {
    /// ```text
    /// FinalStmt = 'final' '::'? names:Name*
    /// ```
    FinalStmt = FINAL_STMT {
        names: children(Name),
    }
}
impl Statement for FinalStmt {}

ast_node! {
    /// ```text
    /// ForallConstruct = header:ForallConstructStmt Block end:EndStmt
    /// ```
    ForallConstruct = FORALL_CONSTRUCT {
        header: child(ForallConstructStmt, 0),
        block: child(Block, 0),
        end: child(EndStmt, 0),
    }
}
impl Statement for ForallConstruct {}

ast_node! {
    /// ```text
    /// ForallConstructStmt = 'forall' ConcurrentHeader
    /// ```
    ForallConstructStmt = FORALL_CONSTRUCT_STMT {
        concurrent_header: child(ConcurrentHeader, 0),
    }
}
impl Statement for ForallConstructStmt {}

ast_node! {
    /// ```text
    /// ForallStmt = 'forall' ConcurrentHeader body:Stmt
    /// ```
    ForallStmt = FORALL_STMT {
        concurrent_header: child(ConcurrentHeader, 0),
        body: child(Stmt, 0),
    }
}
impl Statement for ForallStmt {}

ast_node! {
    /// ```text
    /// FormatGroup = repeat:('#int_number' | '*')? '(' items:FormatItem* ')'
    /// ```
    FormatGroup = FORMAT_GROUP {
        repeat_token: token(INT_NUMBER, STAR),
        items: children(FormatItem),
    }
}

ast_enum! {
    /// An item of a format; a `Literal` is a string or a Hollerith constant.
    FormatItem {
        FormatGroup = FORMAT_GROUP,
        EditDescriptor = EDIT_DESCRIPTOR,
        Literal = LITERAL,
    }
}

ast_node! {
    /// ```text
    /// FormatStmt = 'format' FormatGroup
    /// ```
    FormatStmt = FORMAT_STMT {
        format_group: child(FormatGroup, 0),
    }
}
impl Statement for FormatStmt {}

ast_node! {
    /// ```text
    /// FormatValues = '(' values:Expr* ')'
    /// ```
    FormatValues = FORMAT_VALUES {
        values: children(Expr),
    }
}

ast_node! {
    /// The `LenParam` is the one in `character function f*8(x)`.
    /// ```text
    /// FunctionStmt = prefixes:Prefix* TypeSpec? 'function' Name LenParam? DummyArgList ResultSuffix? BindSpec?
    /// ```
    FunctionStmt = FUNCTION_STMT {
        prefixes: children(Prefix),
        type_spec: child(TypeSpec, 0),
        name: child(Name, 0),
        len_param: child(LenParam, 0),
        dummy_arg_list: child(DummyArgList, 0),
        result_suffix: child(ResultSuffix, 0),
        bind_spec: child(BindSpec, 0),
    }
}
impl Statement for FunctionStmt {}

ast_node! {
    /// A name, `operator(+)`, `assignment(=)` or `read(formatted)`.
    /// ```text
    /// GenericSpec =
    ///   Name
    /// | 'operator' '(' '#defined_op' ')'
    /// | 'assignment' '(' '=' ')'
    /// | ('read' | 'write') '(' ('formatted' | 'unformatted') ')'
    /// ```
    GenericSpec = GENERIC_SPEC {
        name: child(Name, 0),
    }
}

ast_node! {
    /// ```text
    /// GenericStmt = 'generic' attrs:Attr* '::' GenericSpec '=>' specifics:Name*
    /// ```
    GenericStmt = GENERIC_STMT {
        attrs: children(Attr),
        generic_spec: child(GenericSpec, 0),
        specifics: children(Name),
    }
}
impl Statement for GenericStmt {}

ast_node! {
    /// ```text
    /// GotoStmt = 'go' 'to' target:LabelRef
    /// ```
    GotoStmt = GOTO_STMT {
        target: child(LabelRef, 0),
    }
}
impl Statement for GotoStmt {}

ast_node! {
    /// ```text
    /// IfBranch = header:IfBranchHeader Block
    /// ```
    IfBranch = IF_BRANCH {
        header: child(IfBranchHeader, 0),
        block: child(Block, 0),
    }
}
impl Statement for IfBranch {}

ast_enum! {
    /// The statement that begins a branch of an IF construct.
    IfBranchHeader {
        IfThenStmt = IF_THEN_STMT,
        ElseIfStmt = ELSE_IF_STMT,
        ElseStmt = ELSE_STMT,
    }
}
impl Statement for IfBranchHeader {}

ast_node! {
    /// ```text
    /// IfConstruct = branches:IfBranch* end:EndStmt
    /// ```
    IfConstruct = IF_CONSTRUCT {
        branches: children(IfBranch),
        end: child(EndStmt, 0),
    }
}
impl Statement for IfConstruct {}

ast_node! {
    /// ```text
    /// IfStmt = 'if' '(' condition:Expr ')' body:Stmt
    /// ```
    IfStmt = IF_STMT {
        condition: child(Expr, 0),
        body: child(Stmt, 0),
    }
}
impl Statement for IfStmt {}

ast_node! {
    /// ```text
    /// IfThenStmt = 'if' '(' condition:Expr ')' 'then'
    /// ```
    IfThenStmt = IF_THEN_STMT {
        condition: child(Expr, 0),
    }
}
impl Statement for IfThenStmt {}

ast_node! {
    /// ```text
    /// ImageControlStmt =
    ///   (
    ///     'sync' ('all' | 'images' | 'memory' | 'team') | 'event' ('post' | 'wait') | 'form' 'team' | 'lock' | 'unlock'
    ///   | 'fail' 'image'
    ///   )
    ///   SpecList?
    /// ```
    ImageControlStmt = IMAGE_CONTROL_STMT {
        spec_list: child(SpecList, 0),
    }
}
impl Statement for ImageControlStmt {}

ast_node! {
    /// ```text
    /// ImplicitNoneStmt = 'implicit' 'none' ('(' ty:'type'? external:'external'? ')')?
    /// ```
    ImplicitNoneStmt = IMPLICIT_NONE_STMT {
        ty_token: token(TYPE_KW),
        external_token: token(EXTERNAL_KW),
    }
}
impl Statement for ImplicitNoneStmt {}

ast_node! {
    /// ```text
    /// ImplicitSpec = TypeSpec '(' ranges:LetterRange* ')'
    /// ```
    ImplicitSpec = IMPLICIT_SPEC {
        type_spec: child(TypeSpec, 0),
        ranges: children(LetterRange),
    }
}

ast_node! {
    /// ```text
    /// ImplicitStmt = 'implicit' specs:ImplicitSpec*
    /// ```
    ImplicitStmt = IMPLICIT_STMT {
        specs: children(ImplicitSpec),
    }
}
impl Statement for ImplicitStmt {}

ast_node! {
    /// ```text
    /// ImpliedDo = '(' items:Expr* (TypeSpec '::')? LoopControl ')'
    /// ```
    ImpliedDo = IMPLIED_DO {
        items: children(Expr),
        type_spec: child(TypeSpec, 0),
        loop_control: child(LoopControl, 0),
    }
}

ast_node! {
    /// ```text
    /// ImportStmt = 'import' (',' (only:'only' ':' | none:'none' | all:'all'))? '::'? names:Name*
    /// ```
    ImportStmt = IMPORT_STMT {
        only_token: token(ONLY_KW),
        none_token: token(NONE_KW),
        all_token: token(ALL_KW),
        names: children(Name),
    }
}
impl Statement for ImportStmt {}

ast_node! {
    /// An INCLUDE line. In the expanded tree one remains only where the file could not be included.
    /// ```text
    /// IncludeStmt = 'include' path:Literal
    /// ```
    IncludeStmt = INCLUDE_STMT {
        path: child(Literal, 0),
    }
}
impl Statement for IncludeStmt {}

ast_node! {
    /// ```text
    /// InterfaceBlock = header:InterfaceStmt items:InterfaceItem* end:EndStmt
    /// ```
    InterfaceBlock = INTERFACE_BLOCK {
        header: child(InterfaceStmt, 0),
        items: children(InterfaceItem),
        end: child(EndStmt, 0),
    }
}
impl Statement for InterfaceBlock {}

ast_enum! {
    /// What an interface block holds.
    InterfaceItem {
        Subprogram = SUBPROGRAM,
        ProcedureStmt = PROCEDURE_STMT,
        IncludeStmt = INCLUDE_STMT,
        ErrorStmt = ERROR_STMT,
    }
}

ast_node! {
    /// ```text
    /// InterfaceStmt = abstract:'abstract'? 'interface' GenericSpec?
    /// ```
    InterfaceStmt = INTERFACE_STMT {
        abstract_token: token(ABSTRACT_KW),
        generic_spec: child(GenericSpec, 0),
    }
}
impl Statement for InterfaceStmt {}

ast_node! {
    /// `real`, `real(8)`, `real*8`, `character(len=*)`; also `type(real)`.
    /// ```text
    /// IntrinsicType =
    ///   ('type' '(')?
    ///   ('integer' | 'real' | 'complex' | 'logical' | 'character' | 'double' ('precision' | 'complex') | 'byte')
    ///   (ByteSize | '('? LenParam? KindParam? ')'?)
    ///   ')'?
    /// ```
    IntrinsicType = INTRINSIC_TYPE {
        byte_size: child(ByteSize, 0),
        len_param: child(LenParam, 0),
        kind_param: child(KindParam, 0),
    }
}

ast_node! {
    /// Any input or output statement. `short` is the unparenthesised format of `print *, x` and `read 10, x`, or
    /// the unit of `rewind 5`.
    /// ```text
    /// IoStmt =
    ///   (
    ///     'backspace' | 'close' | 'end' 'file' | 'flush' | 'inquire' | 'open' | 'print' | 'read' | 'rewind' | 'wait'
    ///   | 'write'
    ///   )
    ///   (SpecList | short:Spec) ','? items:Expr*
    /// ```
    IoStmt = IO_STMT {
        spec_list: child(SpecList, 0),
        short: child(Spec, 0),
        items: children(Expr),
    }
}
impl Statement for IoStmt {}

ast_node! {
    /// ```text
    /// KindParam = ('kind' '=')? Expr
    /// ```
    KindParam = KIND_PARAM {
        expr: child(Expr, 0),
    }
}

ast_node! {
    /// The label of a statement.
    /// ```text
    /// Label = '#int_number'
    /// ```
    Label = LABEL {
    }
}

ast_node! {
    /// A reference to a label.
    /// ```text
    /// LabelRef = '#int_number'
    /// ```
    LabelRef = LABEL_REF {
    }
}

ast_node! {
    /// A character length: `len=n`, `n`, `*` or `:` in parentheses, `*8`, `*(n)`.
    /// ```text
    /// LenParam = ('len' '=' | '*' '('?)? (Expr | Assumed | Deferred) ')'?
    /// ```
    LenParam = LEN_PARAM {
        expr: child(Expr, 0),
        assumed: child(Assumed, 0),
        deferred: child(Deferred, 0),
    }
}

ast_node! {
    /// ```text
    /// LetterRange = first:Name ('-' last:Name)?
    /// ```
    LetterRange = LETTER_RANGE {
        first: child(Name, 0),
        last: child(Name, 1),
    }
}

ast_node! {
    /// An unsigned constant. Its kind is a `NameRef` or an integer `Literal`, and comes first for a string.
    /// ```text
    /// Literal = ('#int_number' | '#real_number' | '#string' | '#hollerith' | '#boz' | '.true.' | '.false.') '_'? kind:Expr?
    /// ```
    Literal = LITERAL {
        kind: child(Expr, 0),
    }
}

ast_node! {
    /// ```text
    /// Locality =
    ///   keyword:('local' | 'local_init' | 'shared' | 'reduce' | 'default')
    ///   '(' (ReduceOperation ':')? (variables:Expr* | 'none') ')'
    /// ```
    Locality = LOCALITY {
        keyword_token: token(LOCAL_KW, LOCAL_INIT_KW, SHARED_KW, REDUCE_KW, DEFAULT_KW),
        reduce_operation: child(ReduceOperation, 0),
        variables: children(Expr),
    }
}

ast_node! {
    /// ```text
    /// LoopControl = variable:Name '=' start:Expr ',' end:Expr (',' step:Expr)?
    /// ```
    LoopControl = LOOP_CONTROL {
        variable: child(Name, 0),
        start: child(Expr, 0),
        end: child(Expr, 1),
        step: child(Expr, 2),
    }
}

ast_node! {
    /// ```text
    /// MainProgram = header:ProgramStmt? Block SubprogramPart? end:EndStmt
    /// ```
    MainProgram = MAIN_PROGRAM {
        header: child(ProgramStmt, 0),
        block: child(Block, 0),
        subprogram_part: child(SubprogramPart, 0),
        end: child(EndStmt, 0),
    }
}
impl Statement for MainProgram {}

ast_node! {
    /// ```text
    /// Module = header:ModuleStmt Block SubprogramPart? end:EndStmt
    /// ```
    Module = MODULE {
        header: child(ModuleStmt, 0),
        block: child(Block, 0),
        subprogram_part: child(SubprogramPart, 0),
        end: child(EndStmt, 0),
    }
}
impl Statement for Module {}

ast_node! {
    /// ```text
    /// ModuleStmt = 'module' Name
    /// ```
    ModuleStmt = MODULE_STMT {
        name: child(Name, 0),
    }
}
impl Statement for ModuleStmt {}

ast_node! {
    /// A name anywhere but as an operand.
    /// ```text
    /// Name = '#ident'
    /// ```
    Name = NAME {
    }
}

ast_node! {
    /// A name as an operand.
    /// ```text
    /// NameRef = '#ident'
    /// ```
    NameRef = NAME_REF {
    }
}

ast_node! {
    /// ```text
    /// NamedConstantDef = Name '=' value:Expr
    /// ```
    NamedConstantDef = NAMED_CONSTANT_DEF {
        name: child(Name, 0),
        value: child(Expr, 0),
    }
}

ast_node! {
    /// ```text
    /// NamelistGroup = '/' Name '/' objects:Expr*
    /// ```
    NamelistGroup = NAMELIST_GROUP {
        name: child(Name, 0),
        objects: children(Expr),
    }
}

ast_node! {
    /// ```text
    /// NamelistStmt = 'namelist' groups:NamelistGroup*
    /// ```
    NamelistStmt = NAMELIST_STMT {
        groups: children(NamelistGroup),
    }
}
impl Statement for NamelistStmt {}

ast_node! {
    /// ```text
    /// NullifyStmt = 'nullify' '(' objects:Expr* ')'
    /// ```
    NullifyStmt = NULLIFY_STMT {
        objects: children(Expr),
    }
}
impl Statement for NullifyStmt {}

ast_node! {
    /// ```text
    /// ParameterStmt = 'parameter' '(' definitions:NamedConstantDef* ')'
    /// ```
    ParameterStmt = PARAMETER_STMT {
        definitions: children(NamedConstantDef),
    }
}
impl Statement for ParameterStmt {}

ast_node! {
    /// ```text
    /// ParenExpr = '(' Expr ')'
    /// ```
    ParenExpr = PAREN_EXPR {
        expr: child(Expr, 0),
    }
}

ast_node! {
    /// ```text
    /// ParentIdentifier = '(' ancestor:Name (':' parent:Name)? ')'
    /// ```
    ParentIdentifier = PARENT_IDENTIFIER {
        ancestor: child(Name, 0),
        parent: child(Name, 1),
    }
}

ast_node! {
    /// ```text
    /// PauseStmt = 'pause' code:Expr?
    /// ```
    PauseStmt = PAUSE_STMT {
        code: child(Expr, 0),
    }
}
impl Statement for PauseStmt {}

ast_node! {
    /// ```text
    /// PointerAssignmentStmt = pointer:Expr '=>' target:Expr
    /// ```
    PointerAssignmentStmt = POINTER_ASSIGNMENT_STMT {
        pointer: child(Expr, 0),
        target: child(Expr, 1),
    }
}
impl Statement for PointerAssignmentStmt {}

ast_node! {
    /// ```text
    /// Prefix = keyword:('elemental' | 'impure' | 'module' | 'non_recursive' | 'pure' | 'recursive' | 'simple')
    /// ```
    Prefix = PREFIX {
        keyword_token: token(ELEMENTAL_KW, IMPURE_KW, MODULE_KW, NON_RECURSIVE_KW, PURE_KW, RECURSIVE_KW, SIMPLE_KW),
    }
}

ast_node! {
    /// `procedure(interface), attrs :: p => null()`, also as a component.
    /// ```text
    /// ProcedureDeclStmt = 'procedure' '(' (interface:Name | TypeSpec)? ')' attrs:Attr* '::'? entities:Entity*
    /// ```
    ProcedureDeclStmt = PROCEDURE_DECL_STMT {
        interface: child(Name, 0),
        type_spec: child(TypeSpec, 0),
        attrs: children(Attr),
        entities: children(Entity),
    }
}
impl Statement for ProcedureDeclStmt {}

ast_node! {
    /// `module procedure a, b` in an interface block.
    /// ```text
    /// ProcedureStmt = module:'module'? 'procedure' '::'? names:Name*
    /// ```
    ProcedureStmt = PROCEDURE_STMT {
        module_token: token(MODULE_KW),
        names: children(Name),
    }
}
impl Statement for ProcedureStmt {}

ast_node! {
    /// ```text
    /// ProgramStmt = 'program' Name
    /// ```
    ProgramStmt = PROGRAM_STMT {
        name: child(Name, 0),
    }
}
impl Statement for ProgramStmt {}

ast_enum! {
    /// A unit at the top level of a file.
    ProgramUnit {
        MainProgram = MAIN_PROGRAM,
        Module = MODULE,
        Submodule = SUBMODULE,
        BlockData = BLOCK_DATA,
        Subprogram = SUBPROGRAM,
    }
}
impl Statement for ProgramUnit {}

ast_node! {
    /// `l:u:s`, with any part left out; `l:*` in the cobounds of an ALLOCATE.
    /// ```text
    /// Range = lower:Expr? ':' (upper:Expr | Assumed)? (':' stride:Expr)?
    /// ```
    Range = RANGE {
        assumed: child(Assumed, 0),
    }
}

ast_node! {
    /// ```text
    /// RankBranch = header:RankStmt Block
    /// ```
    RankBranch = RANK_BRANCH {
        header: child(RankStmt, 0),
        block: child(Block, 0),
    }
}
impl Statement for RankBranch {}

ast_node! {
    /// ```text
    /// RankStmt = 'rank' ('(' (rank:Expr | Assumed) ')' | default:'default') Name?
    /// ```
    RankStmt = RANK_STMT {
        rank: child(Expr, 0),
        assumed: child(Assumed, 0),
        default_token: token(DEFAULT_KW),
        name: child(Name, 0),
    }
}
impl Statement for RankStmt {}

ast_node! {
    /// ```text
    /// ReduceOperation = '+' | '*' | '.and.' | '.or.' | '.eqv.' | '.neqv.' | Name
    /// ```
    ReduceOperation = REDUCE_OPERATION {
        name: child(Name, 0),
    }
}

ast_node! {
    /// ```text
    /// ResultSuffix = 'result' '(' Name ')'
    /// ```
    ResultSuffix = RESULT_SUFFIX {
        name: child(Name, 0),
    }
}

ast_node! {
    /// ```text
    /// ReturnStmt = 'return' alternate:Expr?
    /// ```
    ReturnStmt = RETURN_STMT {
        alternate: child(Expr, 0),
    }
}
impl Statement for ReturnStmt {}

ast_node! {
    /// ```text
    /// SelectCaseConstruct = header:SelectCaseStmt branches:CaseBranch* end:EndStmt
    /// ```
    SelectCaseConstruct = SELECT_CASE_CONSTRUCT {
        header: child(SelectCaseStmt, 0),
        branches: children(CaseBranch),
        end: child(EndStmt, 0),
    }
}
impl Statement for SelectCaseConstruct {}

ast_node! {
    /// ```text
    /// SelectCaseStmt = 'select' 'case' '(' selector:Expr ')'
    /// ```
    SelectCaseStmt = SELECT_CASE_STMT {
        selector: child(Expr, 0),
    }
}
impl Statement for SelectCaseStmt {}

ast_node! {
    /// ```text
    /// SelectRankConstruct = header:SelectRankStmt branches:RankBranch* end:EndStmt
    /// ```
    SelectRankConstruct = SELECT_RANK_CONSTRUCT {
        header: child(SelectRankStmt, 0),
        branches: children(RankBranch),
        end: child(EndStmt, 0),
    }
}
impl Statement for SelectRankConstruct {}

ast_node! {
    /// ```text
    /// SelectRankStmt = 'select' 'rank' '(' Association ')'
    /// ```
    SelectRankStmt = SELECT_RANK_STMT {
        association: child(Association, 0),
    }
}
impl Statement for SelectRankStmt {}

ast_node! {
    /// ```text
    /// SelectTypeConstruct = header:SelectTypeStmt branches:TypeGuardBranch* end:EndStmt
    /// ```
    SelectTypeConstruct = SELECT_TYPE_CONSTRUCT {
        header: child(SelectTypeStmt, 0),
        branches: children(TypeGuardBranch),
        end: child(EndStmt, 0),
    }
}
impl Statement for SelectTypeConstruct {}

ast_node! {
    /// ```text
    /// SelectTypeStmt = 'select' 'type' '(' Association ')'
    /// ```
    SelectTypeStmt = SELECT_TYPE_STMT {
        association: child(Association, 0),
    }
}
impl Statement for SelectTypeStmt {}

ast_node! {
    /// ```text
    /// SeparateProcedureStmt = 'module' 'procedure' Name
    /// ```
    SeparateProcedureStmt = SEPARATE_PROCEDURE_STMT {
        name: child(Name, 0),
    }
}
impl Statement for SeparateProcedureStmt {}

ast_node! {
    /// ```text
    /// SequenceStmt = 'sequence'
    /// ```
    SequenceStmt = SEQUENCE_STMT {
    }
}
impl Statement for SequenceStmt {}

ast_node! {
    /// The root of a file, or of lone declarations, which are one `MainProgram` with only a `Block`.
    /// ```text
    /// SourceFile = units:ProgramUnit*
    /// ```
    SourceFile = SOURCE_FILE {
        units: children(ProgramUnit),
    }
}

ast_node! {
    /// A specifier. A format's label and the values of `err=`, `end=` and `eor=` are `LabelRef`s.
    /// ```text
    /// Spec = (keyword:Name '=')? (Expr | star:'*' | LabelRef)
    /// ```
    Spec = SPEC {
        keyword: child(Name, 0),
        expr: child(Expr, 0),
        star_token: token(STAR),
        label_ref: child(LabelRef, 0),
    }
}

ast_node! {
    /// ```text
    /// SpecList = '(' specs:Spec* ')'
    /// ```
    SpecList = SPEC_LIST {
        specs: children(Spec),
    }
}

ast_enum! {
    /// Whatever a `Block` holds: a statement, a construct or a definition.
    Stmt {
        AccessStmt = ACCESS_STMT,
        AttrStmt = ATTR_STMT,
        CommonStmt = COMMON_STMT,
        CrayPointerStmt = CRAY_POINTER_STMT,
        DataStmt = DATA_STMT,
        DerivedTypeDef = DERIVED_TYPE_DEF,
        EntryStmt = ENTRY_STMT,
        EnumDef = ENUM_DEF,
        EquivalenceStmt = EQUIVALENCE_STMT,
        FormatStmt = FORMAT_STMT,
        GenericStmt = GENERIC_STMT,
        ImplicitNoneStmt = IMPLICIT_NONE_STMT,
        ImplicitStmt = IMPLICIT_STMT,
        ImportStmt = IMPORT_STMT,
        IncludeStmt = INCLUDE_STMT,
        InterfaceBlock = INTERFACE_BLOCK,
        NamelistStmt = NAMELIST_STMT,
        ParameterStmt = PARAMETER_STMT,
        ProcedureDeclStmt = PROCEDURE_DECL_STMT,
        SequenceStmt = SEQUENCE_STMT,
        TypeDeclStmt = TYPE_DECL_STMT,
        UseStmt = USE_STMT,
        AllocateStmt = ALLOCATE_STMT,
        ArithmeticIfStmt = ARITHMETIC_IF_STMT,
        AssignStmt = ASSIGN_STMT,
        AssignedGotoStmt = ASSIGNED_GOTO_STMT,
        AssignmentStmt = ASSIGNMENT_STMT,
        CallStmt = CALL_STMT,
        ComputedGotoStmt = COMPUTED_GOTO_STMT,
        ContinueStmt = CONTINUE_STMT,
        CycleStmt = CYCLE_STMT,
        DeallocateStmt = DEALLOCATE_STMT,
        ExitStmt = EXIT_STMT,
        ForallStmt = FORALL_STMT,
        GotoStmt = GOTO_STMT,
        IfStmt = IF_STMT,
        ImageControlStmt = IMAGE_CONTROL_STMT,
        IoStmt = IO_STMT,
        NullifyStmt = NULLIFY_STMT,
        PauseStmt = PAUSE_STMT,
        PointerAssignmentStmt = POINTER_ASSIGNMENT_STMT,
        ReturnStmt = RETURN_STMT,
        StopStmt = STOP_STMT,
        WhereStmt = WHERE_STMT,
        AssociateConstruct = ASSOCIATE_CONSTRUCT,
        BlockConstruct = BLOCK_CONSTRUCT,
        ChangeTeamConstruct = CHANGE_TEAM_CONSTRUCT,
        CriticalConstruct = CRITICAL_CONSTRUCT,
        DoConstruct = DO_CONSTRUCT,
        ForallConstruct = FORALL_CONSTRUCT,
        IfConstruct = IF_CONSTRUCT,
        SelectCaseConstruct = SELECT_CASE_CONSTRUCT,
        SelectRankConstruct = SELECT_RANK_CONSTRUCT,
        SelectTypeConstruct = SELECT_TYPE_CONSTRUCT,
        WhereConstruct = WHERE_CONSTRUCT,
        ErrorStmt = ERROR_STMT,
    }
}
impl Statement for Stmt {}

ast_node! {
    /// STOP or ERROR STOP. The `Spec` is `quiet=`.
    /// ```text
    /// StopStmt = error:'error'? 'stop' code:Expr? (',' quiet:Spec)?
    /// ```
    StopStmt = STOP_STMT {
        error_token: token(ERROR_KW),
        code: child(Expr, 0),
        quiet: child(Spec, 0),
    }
}
impl Statement for StopStmt {}

ast_node! {
    /// ```text
    /// Submodule = header:SubmoduleStmt Block SubprogramPart? end:EndStmt
    /// ```
    Submodule = SUBMODULE {
        header: child(SubmoduleStmt, 0),
        block: child(Block, 0),
        subprogram_part: child(SubprogramPart, 0),
        end: child(EndStmt, 0),
    }
}
impl Statement for Submodule {}

ast_node! {
    /// ```text
    /// SubmoduleStmt = 'submodule' parent:ParentIdentifier Name
    /// ```
    SubmoduleStmt = SUBMODULE_STMT {
        parent: child(ParentIdentifier, 0),
        name: child(Name, 0),
    }
}
impl Statement for SubmoduleStmt {}

ast_node! {
    /// A function, a subroutine or a separate module procedure, or an interface body.
    /// ```text
    /// Subprogram = header:SubprogramHeader Block SubprogramPart? end:EndStmt
    /// ```
    Subprogram = SUBPROGRAM {
        header: child(SubprogramHeader, 0),
        block: child(Block, 0),
        subprogram_part: child(SubprogramPart, 0),
        end: child(EndStmt, 0),
    }
}
impl Statement for Subprogram {}

ast_enum! {
    /// The first statement of a subprogram.
    SubprogramHeader {
        FunctionStmt = FUNCTION_STMT,
        SubroutineStmt = SUBROUTINE_STMT,
        SeparateProcedureStmt = SEPARATE_PROCEDURE_STMT,
    }
}
impl Statement for SubprogramHeader {}

ast_node! {
    /// ```text
    /// SubprogramPart = ContainsStmt subprograms:Subprogram*
    /// ```
    SubprogramPart = SUBPROGRAM_PART {
        contains_stmt: child(ContainsStmt, 0),
        subprograms: children(Subprogram),
    }
}

ast_node! {
    /// ```text
    /// SubroutineStmt = prefixes:Prefix* 'subroutine' Name DummyArgList? BindSpec?
    /// ```
    SubroutineStmt = SUBROUTINE_STMT {
        prefixes: children(Prefix),
        name: child(Name, 0),
        dummy_arg_list: child(DummyArgList, 0),
        bind_spec: child(BindSpec, 0),
    }
}
impl Statement for SubroutineStmt {}

ast_node! {
    /// ```text
    /// TypeDeclStmt = TypeSpec attrs:Attr* '::'? entities:Entity*
    /// ```
    TypeDeclStmt = TYPE_DECL_STMT {
        type_spec: child(TypeSpec, 0),
        attrs: children(Attr),
        entities: children(Entity),
    }
}
impl Statement for TypeDeclStmt {}

ast_node! {
    /// ```text
    /// TypeGuardBranch = header:TypeGuardStmt Block
    /// ```
    TypeGuardBranch = TYPE_GUARD_BRANCH {
        header: child(TypeGuardStmt, 0),
        block: child(Block, 0),
    }
}
impl Statement for TypeGuardBranch {}

ast_node! {
    /// ```text
    /// TypeGuardStmt = ('type' | class:'class') ('is' '(' TypeSpec ')' | default:'default') Name?
    /// ```
    TypeGuardStmt = TYPE_GUARD_STMT {
        class_token: token(CLASS_KW),
        type_spec: child(TypeSpec, 0),
        default_token: token(DEFAULT_KW),
        name: child(Name, 0),
    }
}
impl Statement for TypeGuardStmt {}

ast_enum! {
    /// A type as a declaration, an array constructor, an ALLOCATE or a type guard gives it.
    TypeSpec {
        IntrinsicType = INTRINSIC_TYPE,
        DerivedType = DERIVED_TYPE,
    }
}

ast_node! {
    /// ```text
    /// UnaryExpr = ('+' | '-' | '.not.' | '#defined_op') operand:Expr
    /// ```
    UnaryExpr = UNARY_EXPR {
        operand: child(Expr, 0),
    }
}

ast_node! {
    /// `name` or `local => name`.
    /// ```text
    /// UseItem = GenericSpec ('=>' GenericSpec)?
    /// ```
    UseItem = USE_ITEM {
    }
}

ast_node! {
    /// ```text
    /// UseStmt =
    ///   'use' (',' (intrinsic:'intrinsic' | non_intrinsic:'non_intrinsic'))? '::'? module:Name
    ///   (',' only:'only' ':')? items:UseItem*
    /// ```
    UseStmt = USE_STMT {
        intrinsic_token: token(INTRINSIC_KW),
        non_intrinsic_token: token(NON_INTRINSIC_KW),
        module: child(Name, 0),
        only_token: token(ONLY_KW),
        items: children(UseItem),
    }
}
impl Statement for UseStmt {}

ast_node! {
    /// ```text
    /// WhereBranch = header:WhereBranchStmt Block
    /// ```
    WhereBranch = WHERE_BRANCH {
        header: child(WhereBranchStmt, 0),
        block: child(Block, 0),
    }
}
impl Statement for WhereBranch {}

ast_node! {
    /// `where (mask)`, `elsewhere (mask)` or `elsewhere`.
    /// ```text
    /// WhereBranchStmt = else:'else'? 'where' ('(' mask:Expr ')')? Name?
    /// ```
    WhereBranchStmt = WHERE_BRANCH_STMT {
        else_token: token(ELSE_KW),
        mask: child(Expr, 0),
        name: child(Name, 0),
    }
}
impl Statement for WhereBranchStmt {}

ast_node! {
    /// ```text
    /// WhereConstruct = branches:WhereBranch* end:EndStmt
    /// ```
    WhereConstruct = WHERE_CONSTRUCT {
        branches: children(WhereBranch),
        end: child(EndStmt, 0),
    }
}
impl Statement for WhereConstruct {}

ast_node! {
    /// ```text
    /// WhereStmt = 'where' '(' mask:Expr ')' body:Stmt
    /// ```
    WhereStmt = WHERE_STMT {
        mask: child(Expr, 0),
        body: child(Stmt, 0),
    }
}
impl Statement for WhereStmt {}
