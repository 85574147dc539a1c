//! Executable statements and constructs.

use derive_getters::Getters;
use rowan::TextRange;

use super::{Call, ExprId, Intrinsic, IoStatement, LoopControl, Name, ScopeId, SymbolId};

/// A statement label.
pub type Label = u32;

/// Statements in order.
pub type Block = Vec<Stmt>;

/// A statement, or a whole construct.
///
/// A label on the statement that ends a DO loop or a procedure is on the last statement of its
/// block, a [`StmtKind::Continue`] if need be; a label that several loops share, in the innermost.
/// A label on any other END statement is on a `Continue` after the construct.
#[derive(Debug, Clone, Getters)]
pub struct Stmt {
    /// What it does.
    pub(crate) kind: StmtKind,
    /// Its label.
    #[getter(copy)]
    pub(crate) label: Option<Label>,
    #[getter(skip)]
    pub(crate) name: Option<Name>,
    /// Where it stands in its unit's source: for a construct, its first statement.
    #[getter(copy)]
    pub(crate) range: TextRange,
    /// The comments before it, and those on its own lines.
    pub(crate) comments: Comments,
}

impl Stmt {
    /// The construct name.
    pub fn name(&self) -> Option<&Name> {
        self.name.as_ref()
    }
}

/// Lines of comment, without their markers. Empty unless analysis was asked to keep them.
#[derive(Debug, Clone, Default)]
pub struct Comments(pub(crate) Option<Box<str>>);

impl Comments {
    /// Each line.
    pub fn lines(&self) -> impl Iterator<Item = &str> {
        self.0.iter().flat_map(|text| text.lines())
    }
}

/// The forms of a statement.
#[derive(Debug, Clone)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's comment covers its fields")]
pub enum StmtKind {
    /// Intrinsic assignment. The value has been converted to the target's type and kind.
    Assign { target: ExprId, value: ExprId },
    /// `pointer => target`
    #[non_exhaustive]
    PointerAssign { pointer: ExprId, target: ExprId },
    /// CALL, or a defined assignment.
    Call(Box<Call>),
    /// A call of an intrinsic subroutine, with arguments in the order of its dummy arguments.
    Intrinsic { intrinsic: Intrinsic, arguments: Box<[Option<ExprId>]> },
    /// An IF construct or statement. An ELSE comes last, and has no condition.
    If(Vec<Branch>),
    /// A DO construct.
    Do { control: Iteration, body: Block },
    /// SELECT CASE
    SelectCase { selector: ExprId, cases: Vec<Case> },
    /// SELECT TYPE, with the block of each guard.
    #[non_exhaustive]
    SelectType { selector: ExprId, blocks: Vec<Block> },
    /// SELECT RANK, with the block of each guard.
    #[non_exhaustive]
    SelectRank { selector: ExprId, blocks: Vec<Block> },
    /// A WHERE construct or statement. A plain ELSEWHERE comes last, and has no mask.
    Where(Vec<Branch>),
    /// A FORALL construct or statement.
    Forall { header: Box<Concurrent>, body: Block },
    /// ASSOCIATE. Each name has [`Storage::Associate`](super::Storage::Associate).
    Associate { names: Vec<SymbolId>, body: Block },
    /// A BLOCK construct, whose declarations are in `scope`.
    Block { scope: ScopeId, body: Block },
    /// EXIT, from the named construct or else the innermost loop.
    Exit(Option<Name>),
    /// CYCLE, of the named or else the innermost loop.
    Cycle(Option<Name>),
    /// `go to 10`
    GoTo(Label),
    /// `go to (10, 20), selector`
    ComputedGoTo { labels: Vec<Label>, selector: ExprId },
    /// `assign 10 to variable`
    AssignLabel { label: Label, variable: ExprId },
    /// `go to variable`
    #[non_exhaustive]
    AssignedGoTo { variable: ExprId },
    /// `if (value) 10, 20, 30`: the labels for negative, zero and positive.
    ArithmeticIf { value: ExprId, labels: [Label; 3] },
    /// CONTINUE, or a place for a label or for the comments at the end of a block.
    Continue,
    /// RETURN, with the number of an alternate return.
    Return(Option<ExprId>),
    /// STOP or ERROR STOP.
    #[non_exhaustive]
    Stop { error: bool, code: Option<ExprId>, quiet: Option<ExprId> },
    /// ENTRY: where this procedure starts.
    Entry(SymbolId),
    /// ALLOCATE
    Allocate(Box<Allocate>),
    /// DEALLOCATE
    #[non_exhaustive]
    Deallocate { objects: Vec<ExprId>, stat: Option<ExprId>, errmsg: Option<ExprId> },
    /// Any input or output statement.
    Io(Box<IoStatement>),
    /// A statement with no form of its own here (NULLIFY, PAUSE, SYNC ALL, CRITICAL...) or in
    /// error: its keywords, the expressions in it, and the block inside it.
    Other { keywords: &'static str, operands: Vec<ExprId>, body: Block },
}

/// One arm of an IF or WHERE.
#[derive(Debug, Clone, Getters)]
pub struct Branch {
    /// The condition or mask.
    #[getter(copy)]
    pub(crate) condition: Option<ExprId>,
    /// What it guards.
    pub(crate) body: Block,
}

/// How a DO construct repeats.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub enum Iteration {
    /// `do`
    Forever,
    /// `do i = 1, n`
    Counted(LoopControl),
    /// `do while (condition)`
    While(ExprId),
    /// `do concurrent (i = 1:n)`
    Concurrent(Box<Concurrent>),
}

/// The header of a FORALL or DO CONCURRENT.
#[derive(Debug, Clone, Getters)]
pub struct Concurrent {
    /// The indices, as written.
    pub(crate) controls: Vec<LoopControl>,
    /// The mask.
    #[getter(copy)]
    pub(crate) mask: Option<ExprId>,
    /// The variables named in LOCAL and LOCAL_INIT.
    pub(crate) locals: Vec<ExprId>,
}

/// One block of a SELECT CASE.
#[derive(Debug, Clone, Getters)]
pub struct Case {
    /// What selects it; nothing for CASE DEFAULT.
    pub(crate) values: Vec<CaseValue>,
    /// The block.
    pub(crate) body: Block,
}

/// A constant, or a range of them, in a CASE statement.
#[derive(Debug, Clone, Copy)]
pub enum CaseValue {
    /// `case (1)`
    Single(ExprId),
    /// `case (1:9)`, `case (:0)`
    Range(Option<ExprId>, Option<ExprId>),
}

/// An ALLOCATE statement.
#[derive(Debug, Clone, Getters)]
pub struct Allocate {
    /// What is allocated.
    pub(crate) objects: Vec<Allocation>,
    /// The length in `character(n) ::`.
    #[getter(copy)]
    pub(crate) length: Option<ExprId>,
    /// `source=`
    #[getter(copy)]
    pub(crate) source: Option<ExprId>,
    /// `mold=`
    #[getter(copy)]
    pub(crate) mold: Option<ExprId>,
    /// `stat=`
    #[getter(copy)]
    pub(crate) stat: Option<ExprId>,
    /// `errmsg=`
    #[getter(copy)]
    pub(crate) errmsg: Option<ExprId>,
}

/// One object of an ALLOCATE statement.
#[derive(Debug, Clone, Getters)]
pub struct Allocation {
    /// The variable or component, without its bounds.
    #[getter(copy)]
    pub(crate) object: ExprId,
    /// The lower bound, if written, and the upper bound of each dimension.
    pub(crate) bounds: Vec<(Option<ExprId>, ExprId)>,
}
