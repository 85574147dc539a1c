//! The words for each [`StatementProblem`].

use super::Words;
use super::rules::{LABEL, SHAPE, STATEMENT, TYPE};
use crate::Diagnostic;
use crate::problem::StatementProblem;

const LIST_ITS_PARTS: &str = "it is polymorphic or has a pointer or allocatable component: \
    list its parts, or define input and output for its type";

impl Words<'_> {
    pub(super) fn statement(self, problem: &StatementProblem) -> Diagnostic {
        use StatementProblem::*;

        let (program, at) = (self.program, |range| self.at(range).span);
        match *problem {
            DuplicateLabel { label, previous } => self
                .say(LABEL, format!("the label {label} is used twice"))
                .with_label(at(previous), "first used here"),
            UndefinedLabel(label) => self.say(LABEL, format!("no statement has the label {label}")),
            NotAFormat { label, definition } => self
                .say(LABEL, format!("the label {label} is not on a FORMAT statement"))
                .with_label(at(definition), "it is here"),
            NotATarget { label, definition } => self
                .say(LABEL, format!("cannot branch to the statement with the label {label}"))
                .with_label(at(definition), "it is here"),
            NotInside { keyword, name: None } => {
                self.say(STATEMENT, format!("this {keyword} is not in a loop"))
            }
            NotInside { keyword, name: Some(ref name) } => {
                let what = if keyword == "CYCLE" { "loop" } else { "construct" };
                self.say(STATEMENT, format!("this {keyword} is not in a {what} named `{name}`"))
            }
            Operand { operand, expected } => {
                self.say(STATEMENT, expected).with_primary(self.described(operand))
            }
            Impure(what) => {
                self.say(STATEMENT, format!("{what} is not allowed in a pure procedure"))
            }
            LeavesConcurrent(keyword) => {
                self.say(STATEMENT, format!("{keyword} cannot leave a DO CONCURRENT"))
            }
            NotAnAssignment(keyword) => {
                self.say(STATEMENT, format!("a {keyword} can only hold assignments"))
            }
            MaskShape { array, mask } => self.about(
                SHAPE,
                "an array in a WHERE must have the shape of the mask",
                [array, mask],
            ),
            CaseType { value, selector } => self.about(
                TYPE,
                "a case value must have the type of the selector",
                [value, selector],
            ),
            Overlap { previous } => self
                .say(STATEMENT, "two branches select the same case")
                .with_label(at(previous), "already selected here"),
            NotAnExtension { ty, selector } => self
                .say(TYPE, format!("the selector can never be {}", ty.display(program)))
                .with_label(program.span(selector), self.described(selector)),
            LateDeclaration => self
                .say(STATEMENT, "a declaration must come before the first executable statement")
                .with_note("to declare something further on, use a BLOCK construct"),
            NeverExecuted => self.say(
                STATEMENT,
                "only a main program or a procedure can have executable statements",
            ),
            AllocatedBounds => {
                self.say(STATEMENT, "write each dimension as `upper` or `lower:upper`")
            }
            AllocatedRank { rank, count: 0 } => {
                self.say(SHAPE, format!("this array of rank {rank} is allocated without bounds"))
            }
            AllocatedRank { rank, count } => {
                self.say(SHAPE, format!("this has rank {rank}, but is allocated with rank {count}"))
            }
            AllocatedType { object, ty } => self
                .say(TYPE, format!("cannot allocate this as {}", ty.display(program)))
                .with_primary(self.described(object)),
            ModelShape { model, ref expected } => {
                let message =
                    format!("this does not fit an object of shape {}", expected.display(program));
                self.say(SHAPE, message).with_primary(self.described(model))
            }
            DataType { object, value } => {
                self.about(TYPE, "this value cannot initialize its variable", [value, object])
            }
            TooFewValues => {
                self.say(STATEMENT, "there are too few values to initialize all of this")
            }
            UnknownSpecifier { statement, ref keyword } => {
                self.say(STATEMENT, format!("{statement} has no specifier `{keyword}=`"))
            }
            RepeatedSpecifier(ref keyword) => {
                self.say(STATEMENT, format!("`{keyword}=` is given twice"))
            }
            UnnamedSpecifier => self.say(STATEMENT, "this specifier needs a keyword"),
            StarSpecifier => {
                self.say(STATEMENT, "only the unit and the format of READ and WRITE can be `*`")
            }
            NoUnit => self.say(STATEMENT, "this statement needs a unit"),
            NeedsDefinedIo(item) => self
                .say(STATEMENT, "this cannot be read or written as a whole")
                .with_primary(self.described(item))
                .with_note(LIST_ITS_PARTS),
        }
    }
}
