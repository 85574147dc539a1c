//! Notices that a file was read with the wrong options, and says so once.

use std::ops::Range;

use crate::lexical::Lines;
use crate::parse::{Draft, Request};
use crate::{Form, Limit, ParseOptions, SyntaxError, SyntaxErrorKind};

/// The width that projects with long fixed-form lines nearly always build with.
const WIDE_LINE: usize = 132;
/// Another reading is plainly the right one if it leaves fewer than one error in this many.
const IMPROVEMENT: usize = 4;

/// If other options plainly suit the file, replaces its errors by one that names them. The tree
/// is then the one that those options give, so that the file's modules serve other files.
pub(crate) fn reconsider(request: Request<'_>, mut draft: Draft) -> Draft {
    let is_at_limit = |error: &SyntaxError| {
        error.rule() == "limit" && error.kind != SyntaxErrorKind::Limit(Limit::Errors)
    };
    match draft.errors.as_slice() {
        [] => warn(request, &mut draft),
        // One statement in the margin is a slip.
        [only] if only.kind == SyntaxErrorKind::InvalidLabelField => {}
        errors if errors.iter().any(is_at_limit) => {}
        _ if request.source.text().contains('\0') => {
            return request.refuse(SyntaxErrorKind::NotText);
        }
        _ => {
            let better = as_template(request).or_else(|| better_reading(request, &draft));
            return better.unwrap_or(draft);
        }
    }
    draft
}

/// Refuses a file that has directives of the fypp preprocessor, at the first of them.
fn as_template(request: Request<'_>) -> Option<Draft> {
    let text = request.source.text();
    let start = Lines::new(text).find_map(|line| {
        let code = text[line.clone()].trim_start();
        let is_directive = matches!(code.as_bytes(), [b'#', b':', b'a'..=b'z', ..]);
        is_directive.then_some(line.end - code.len())
    })?;
    let mut draft = request.refuse(SyntaxErrorKind::Template);
    draft.errors = vec![SyntaxError::new(SyntaxErrorKind::Template, start..start + 2)];
    Some(draft)
}

fn better_reading(request: Request<'_>, draft: &Draft) -> Option<Draft> {
    let options = request.options;
    let form = if options.form == Form::Fixed { Form::Free } else { Form::Fixed };
    let candidates =
        [
            draft.clues.first_directive.as_ref().filter(|_| !options.preprocess).map(|_| {
                (options.clone().with_preprocessing(true), SyntaxErrorKind::NotPreprocessed)
            }),
            widened(options, draft),
            Some((options.clone().with_form(form), SyntaxErrorKind::WrongForm(form))),
        ];
    let readings = candidates
        .into_iter()
        .flatten()
        .map(|(options, advice)| (Request { options: &options, ..request }.read(), advice));
    let (mut better, advice) = readings
        .filter(|(other, _)| other.clues.has_statements)
        .filter(|(other, _)| other.errors.len() * IMPROVEMENT < draft.errors.len())
        .min_by_key(|(other, _)| other.errors.len())?;
    let place = match (&advice, &draft.clues.first_directive, &draft.clues.first_cut) {
        (SyntaxErrorKind::NotPreprocessed, Some(place), _)
        | (SyntaxErrorKind::LongLines { .. }, _, Some(place)) => place.clone(),
        _ => draft.errors.first()?.range.into(),
    };
    better.errors = vec![SyntaxError::new(advice, transfer(place, draft, &better))];
    Some(better)
}

/// Warns of text that gfortran ignores too, although it looks as if it were meant to be read.
fn warn(request: Request<'_>, draft: &mut Draft) {
    if let Some(place) = draft.clues.first_directive.clone().filter(|_| !request.options.preprocess)
    {
        draft.warnings.push(SyntaxError::new(SyntaxErrorKind::NotPreprocessed, place));
    }
    if let Some(place) = draft.clues.first_cut.clone()
        && let Some((options, advice)) = widened(request.options, draft)
        && (Request { options: &options, ..request }).read().errors.is_empty()
    {
        draft.warnings.push(SyntaxError::new(advice, place));
    }
}

fn widened(options: &ParseOptions, draft: &Draft) -> Option<(ParseOptions, SyntaxErrorKind)> {
    let needed = u32::try_from(draft.clues.longest_cut_line?.max(WIDE_LINE)).ok()?;
    let advice = SyntaxErrorKind::LongLines { limit: options.line_length()?, needed };
    Some((options.clone().with_line_length(needed), advice))
}

/// The place in one reading's text that comes from the same source as `place` in another's.
fn transfer(place: Range<usize>, from: &Draft, to: &Draft) -> Range<usize> {
    let written = from.map.locate(crate::error::text_range(place));
    let Some(start) = to.map.expanded_offset(written.file, written.range.start()) else {
        return 0..0;
    };
    let range = rowan::TextRange::at(start, written.range.len());
    let is_same = to.map.locate_exactly(range) == Some(written);
    if is_same { range.into() } else { start.into()..start.into() }
}
