//! SELECT CASE.

use std::mem::discriminant;

use fxc_syntax::ast;
use rowan::TextRange;

use crate::analyser::expr::Expect;
use crate::analyser::{Analyser, Ranged};
use crate::hir::{Case, CaseValue, ExprId, StmtKind, Type, Value};
use crate::problem::StatementProblem;
use crate::value::BLANK;

/// One end of a range of case values, in the order of the values.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum End {
    Lowest,
    Number(i128),
    /// Padded to the length of the longest string in the construct.
    Text(Vec<u32>),
    Highest,
}

impl Analyser<'_> {
    pub(super) fn select_case(
        &mut self,
        node: &ast::SelectCaseConstruct,
        range: TextRange,
    ) -> StmtKind {
        let selector = self.header_expr(node.header().and_then(|it| it.selector()), range);
        let has_type =
            matches!(self[selector].ty, Type::Integer(_) | Type::Logical(_) | Type::Character(_));
        if !has_type {
            self.reject_operand(selector, "SELECT CASE takes an integer, a logical or a string");
        }
        let checked = (has_type && self.require(selector, Expect::Scalar)).then_some(selector);
        let (mut cases, mut valid, mut default) = (Vec::new(), Vec::new(), None);
        for branch in node.branches() {
            let Some(header) = branch.header() else { continue };
            if header.default_token().is_some() {
                self.note_guard(header.text_range(), &mut default);
            }
            let mut values = Vec::new();
            for arg in header.values().iter().flat_map(ast::ArgList::args) {
                let Some(value) = self.case_value(&arg) else { continue };
                if self.check_case_value(value, checked) {
                    valid.push((value, arg.text_range()));
                }
                values.push(value);
            }
            cases.push(Case { values, body: self.branch_block(&header, branch.block()) });
        }
        self.check_overlap(&valid);
        StmtKind::SelectCase { selector, cases }
    }

    /// Notes a guard that a SELECT construct can have only once.
    pub(super) fn note_guard(&mut self, range: TextRange, first: &mut Option<TextRange>) {
        match *first {
            Some(previous) => self.reject(range, StatementProblem::Overlap { previous }),
            None => *first = Some(range),
        }
    }

    fn case_value(&mut self, arg: &ast::Arg) -> Option<CaseValue> {
        let Some(range) = arg.range() else {
            return Some(CaseValue::Single(self.expression(&arg.expr()?)));
        };
        let [low, high] = [range.lower(), range.upper()].map(|end| Some(self.expression(&end?)));
        Some(CaseValue::Range(low, high))
    }

    fn check_case_value(&mut self, value: CaseValue, selector: Option<ExprId>) -> bool {
        ends(value).into_iter().flatten().all(|end| {
            if !self.require(end, Expect::Scalar) || !self.require_constant(end) {
                return false;
            }
            let Some(selector) = selector else { return false };
            let (expected, found) = (self[selector].ty, self[end].ty);
            if discriminant(&expected) != discriminant(&found)
                || matches!(expected, Type::Character(_)) && expected != found
            {
                self.reject_expr(end, StatementProblem::CaseType { value: end, selector });
                return false;
            }
            if matches!((value, found), (CaseValue::Range(..), Type::Logical(_))) {
                self.reject_operand(end, "logicals have no order, so there is no range of them");
                return false;
            }
            true
        })
    }

    fn check_overlap(&mut self, values: &[(CaseValue, TextRange)]) {
        let constants = values.iter().flat_map(|&(value, _)| ends(value)).flatten();
        let lengths = constants.filter_map(|end| Some(self[end].value()?.as_character()?.len()));
        let width = lengths.max().unwrap_or(0);
        let end = |end: Option<ExprId>, open: End| match end.map(|end| self[end].value()) {
            None => Some(open),
            Some(Some(&Value::Integer(number))) => Some(End::Number(number)),
            Some(Some(&Value::Logical(truth))) => Some(End::Number(truth.into())),
            Some(value) => {
                let padded = value?.as_character()?.iter().copied().chain(std::iter::repeat(BLANK));
                Some(End::Text(padded.take(width).collect()))
            }
        };
        let interval = |&(value, range): &(CaseValue, TextRange)| {
            let [low, high] = ends(value);
            let (low, high) = (end(low, End::Lowest)?, end(high, End::Highest)?);
            (low <= high).then_some((low, high, range))
        };
        let mut intervals: Vec<_> = values.iter().filter_map(interval).collect();
        intervals.sort_by(|a, b| a.0.cmp(&b.0));
        for pair in intervals.windows(2).filter(|pair| pair[1].0 <= pair[0].1) {
            let mut ranges = [pair[0].2, pair[1].2];
            ranges.sort_by_key(|range| range.start());
            self.reject(ranges[1], StatementProblem::Overlap { previous: ranges[0] });
        }
    }
}

fn ends(value: CaseValue) -> [Option<ExprId>; 2] {
    match value {
        CaseValue::Single(value) => [Some(value); 2],
        CaseValue::Range(low, high) => [low, high],
    }
}
