//! Which rule reads the statement that begins with which keywords.

use super::{Facts, Place, Role, actions, constructs, declarations, expressions, io, units};
use crate::Construct;
use crate::SyntaxKind::{self, *};
use crate::parser::{Parsed, Parser};

#[derive(Clone, Copy)]
enum Rule {
    /// Reads what follows the keywords.
    Rest(fn(&mut Parser<'_>) -> Parsed),
    /// Reads what follows the keywords, and learns more of the statement.
    Refine(fn(&mut Parser<'_>, &mut Facts) -> Parsed),
    /// Reads the keywords too.
    Whole(fn(&mut Parser<'_>, &mut Facts) -> Parsed),
}

use Rule::{Refine, Rest, Whole};

type Entry = (&'static [SyntaxKind], SyntaxKind, Rule);

const NOTHING: Rule = Rest(|_| Ok(()));
const ATTRIBUTE: Rule = Whole(declarations::attr_statement);
const DECLARATION: Rule = Whole(declarations::type_declaration);
const PROCEDURE: Rule = Whole(units::procedure_header);

/// The statements that begin with `letter`. Keywords come before those that are their prefixes.
#[rustfmt::skip]
fn entries(letter: u8) -> &'static [Entry] {
    match letter {
        b'a' => &[
            (&[ALLOCATE_KW], ALLOCATE_STMT, Rest(actions::allocate)),
            (&[ALLOCATABLE_KW], ATTR_STMT, ATTRIBUTE),
            (&[ASSOCIATE_KW], ASSOCIATE_STMT, Rest(|p| p.paren_list(constructs::association))),
            (&[ASSIGN_KW], ASSIGN_STMT, Rest(actions::assign)),
            (&[ABSTRACT_KW, INTERFACE_KW], INTERFACE_STMT, NOTHING),
            (&[ASYNCHRONOUS_KW], ATTR_STMT, ATTRIBUTE),
        ],
        b'b' => &[
            (&[BLOCK_KW, DATA_KW], BLOCK_DATA_STMT, Refine(units::optional_own_name)),
            (&[BLOCK_KW], BLOCK_STMT, NOTHING),
            (&[BACKSPACE_KW], IO_STMT, Rest(io::positioning)),
            (&[BIND_KW], ATTR_STMT, ATTRIBUTE),
            (&[BYTE_KW], TYPE_DECL_STMT, DECLARATION),
        ],
        b'c' => &[
            (&[CALL_KW], CALL_STMT, Rest(actions::call)),
            (&[CONTINUE_KW], CONTINUE_STMT, NOTHING),
            (&[CHARACTER_KW], TYPE_DECL_STMT, DECLARATION),
            (&[COMPLEX_KW], TYPE_DECL_STMT, DECLARATION),
            (&[CASE_KW, DEFAULT_KW], CASE_STMT, Refine(constructs::case)),
            (&[CASE_KW], CASE_STMT, Refine(constructs::case)),
            (&[CLASS_KW, IS_KW], TYPE_GUARD_STMT, Refine(constructs::type_guard)),
            (&[CLASS_KW, DEFAULT_KW], TYPE_GUARD_STMT, Refine(constructs::type_guard)),
            (&[CLASS_KW], TYPE_DECL_STMT, DECLARATION),
            (&[CLOSE_KW], IO_STMT, Rest(io::spec_list)),
            (&[COMMON_KW], COMMON_STMT, Rest(declarations::common)),
            (&[CONTAINS_KW], CONTAINS_STMT, NOTHING),
            (&[CYCLE_KW], CYCLE_STMT, Rest(actions::optional_name)),
            (&[CHANGE_KW, TEAM_KW], CHANGE_TEAM_STMT, Rest(constructs::change_team)),
            (&[CODIMENSION_KW], ATTR_STMT, ATTRIBUTE),
            (&[CONTIGUOUS_KW], ATTR_STMT, ATTRIBUTE),
            (&[CRITICAL_KW], CRITICAL_STMT, Rest(io::optional_spec_list)),
        ],
        b'd' => &[
            (&[DOUBLE_KW, PRECISION_KW], TYPE_DECL_STMT, DECLARATION),
            (&[DOUBLE_KW, COMPLEX_KW], TYPE_DECL_STMT, DECLARATION),
            (&[DO_KW], DO_STMT, Refine(constructs::do_statement)),
            (&[DATA_KW], DATA_STMT, Rest(declarations::data)),
            (&[DEALLOCATE_KW], DEALLOCATE_STMT, Rest(actions::deallocate)),
            (&[DIMENSION_KW], ATTR_STMT, ATTRIBUTE),
        ],
        b'e' => &[
            (&[END_KW, FILE_KW], IO_STMT, Rest(io::positioning)),
            (&[END_KW], END_STMT, Whole(units::end)),
            (&[ELSE_KW], ELSE_STMT, Whole(constructs::else_statement)),
            (&[EXTERNAL_KW], ATTR_STMT, ATTRIBUTE),
            (&[EXIT_KW], EXIT_STMT, Rest(actions::optional_name)),
            (&[ERROR_KW, STOP_KW], STOP_STMT, Rest(actions::stop)),
            (&[ELEMENTAL_KW], FUNCTION_STMT, PROCEDURE),
            (&[ENTRY_KW], ENTRY_STMT, Rest(units::entry)),
            (&[ENUMERATOR_KW], ENUMERATOR_STMT, Rest(declarations::enumerator)),
            (&[ENUM_KW], ENUM_STMT, Rest(units::enumeration)),
            (&[EQUIVALENCE_KW], EQUIVALENCE_STMT, Rest(declarations::equivalence)),
            (&[EVENT_KW, POST_KW], IMAGE_CONTROL_STMT, Rest(io::spec_list)),
            (&[EVENT_KW, WAIT_KW], IMAGE_CONTROL_STMT, Rest(io::spec_list)),
        ],
        b'f' => &[
            (&[FORMAT_KW], FORMAT_STMT, Rest(io::format)),
            (&[FUNCTION_KW], FUNCTION_STMT, PROCEDURE),
            (&[FORALL_KW], FORALL_STMT, Refine(constructs::forall)),
            (&[FINAL_KW], FINAL_STMT, Rest(declarations::names)),
            (&[FLUSH_KW], IO_STMT, Rest(io::positioning)),
            (&[FAIL_KW, IMAGE_KW], IMAGE_CONTROL_STMT, NOTHING),
            (&[FORM_KW, TEAM_KW], IMAGE_CONTROL_STMT, Rest(io::spec_list)),
        ],
        b'g' => &[
            (&[GO_KW, TO_KW], GOTO_STMT, Refine(actions::go_to)),
            (&[GENERIC_KW], GENERIC_STMT, Rest(units::generic)),
        ],
        b'i' => &[
            (&[IF_KW], IF_STMT, Refine(constructs::if_statement)),
            (&[INTEGER_KW], TYPE_DECL_STMT, DECLARATION),
            (&[INTRINSIC_KW], ATTR_STMT, ATTRIBUTE),
            (&[IMPLICIT_KW, NONE_KW], IMPLICIT_NONE_STMT, Rest(declarations::implicit_none)),
            (&[IMPLICIT_KW], IMPLICIT_STMT, Rest(declarations::implicit)),
            (&[INTERFACE_KW], INTERFACE_STMT, Refine(units::interface_name)),
            (&[IMPORT_KW], IMPORT_STMT, Rest(declarations::import)),
            (&[IMPURE_KW], FUNCTION_STMT, PROCEDURE),
            (&[INCLUDE_KW], INCLUDE_STMT, Rest(declarations::include)),
            (&[INQUIRE_KW], IO_STMT, Rest(io::inquire)),
            (&[INTENT_KW], ATTR_STMT, ATTRIBUTE),
        ],
        b'l' => &[
            (&[LOGICAL_KW], TYPE_DECL_STMT, DECLARATION),
            (&[LOCK_KW], IMAGE_CONTROL_STMT, Rest(io::spec_list)),
        ],
        b'm' => &[(&[MODULE_KW], MODULE_STMT, Whole(units::module))],
        b'n' => &[
            (&[NAMELIST_KW], NAMELIST_STMT, Rest(declarations::namelist)),
            (&[NON_RECURSIVE_KW], FUNCTION_STMT, PROCEDURE),
            (&[NULLIFY_KW], NULLIFY_STMT, Rest(|p| p.paren_list(expressions::designator))),
        ],
        b'o' => &[
            (&[OPEN_KW], IO_STMT, Rest(io::spec_list)),
            (&[OPTIONAL_KW], ATTR_STMT, ATTRIBUTE),
        ],
        b'p' => &[
            (&[PARAMETER_KW], PARAMETER_STMT, Rest(declarations::parameter)),
            (&[PRINT_KW], IO_STMT, Rest(io::print)),
            (&[PROCEDURE_KW], PROCEDURE_DECL_STMT, Refine(units::procedure)),
            (&[PUBLIC_KW], ACCESS_STMT, Rest(declarations::access)),
            (&[PRIVATE_KW], ACCESS_STMT, Rest(declarations::access)),
            (&[PURE_KW], FUNCTION_STMT, PROCEDURE),
            (&[PROGRAM_KW], PROGRAM_STMT, Refine(units::own_name)),
            (&[PAUSE_KW], PAUSE_STMT, Rest(actions::optional_expr)),
            (&[POINTER_KW], ATTR_STMT, ATTRIBUTE),
            (&[PROTECTED_KW], ATTR_STMT, ATTRIBUTE),
        ],
        b'r' => &[
            (&[RETURN_KW], RETURN_STMT, Rest(actions::optional_expr)),
            (&[REAL_KW], TYPE_DECL_STMT, DECLARATION),
            (&[READ_KW], IO_STMT, Rest(io::read)),
            (&[RECURSIVE_KW], FUNCTION_STMT, PROCEDURE),
            (&[REWIND_KW], IO_STMT, Rest(io::positioning)),
            (&[RANK_KW, DEFAULT_KW], RANK_STMT, Refine(constructs::rank)),
            (&[RANK_KW], RANK_STMT, Refine(constructs::rank)),
        ],
        b's' => &[
            (&[SUBROUTINE_KW], SUBROUTINE_STMT, PROCEDURE),
            (&[STOP_KW], STOP_STMT, Rest(actions::stop)),
            (&[SAVE_KW], ATTR_STMT, ATTRIBUTE),
            (&[SELECT_KW, CASE_KW], SELECT_CASE_STMT, Rest(expressions::paren_expr)),
            (&[SELECT_KW, TYPE_KW], SELECT_TYPE_STMT, Rest(constructs::selector)),
            (&[SELECT_KW, RANK_KW], SELECT_RANK_STMT, Rest(constructs::selector)),
            (&[SEQUENCE_KW], SEQUENCE_STMT, NOTHING),
            (&[SIMPLE_KW], FUNCTION_STMT, PROCEDURE),
            (&[SUBMODULE_KW], SUBMODULE_STMT, Refine(units::submodule)),
            (&[SYNC_KW, ALL_KW], IMAGE_CONTROL_STMT, Rest(io::optional_spec_list)),
            (&[SYNC_KW, IMAGES_KW], IMAGE_CONTROL_STMT, Rest(io::spec_list)),
            (&[SYNC_KW, MEMORY_KW], IMAGE_CONTROL_STMT, Rest(io::optional_spec_list)),
            (&[SYNC_KW, TEAM_KW], IMAGE_CONTROL_STMT, Rest(io::spec_list)),
        ],
        b't' => &[
            (&[TYPE_KW], TYPE_DECL_STMT, Whole(type_statement)),
            (&[TARGET_KW], ATTR_STMT, ATTRIBUTE),
        ],
        b'u' => &[
            (&[USE_KW], USE_STMT, Rest(declarations::use_statement)),
            (&[UNLOCK_KW], IMAGE_CONTROL_STMT, Rest(io::spec_list)),
        ],
        b'v' => &[(&[VALUE_KW], ATTR_STMT, ATTRIBUTE), (&[VOLATILE_KW], ATTR_STMT, ATTRIBUTE)],
        b'w' => &[
            (&[WRITE_KW], IO_STMT, Rest(io::write)),
            (&[WHERE_KW], WHERE_STMT, Refine(constructs::where_statement)),
            (&[WAIT_KW], IO_STMT, Rest(io::spec_list)),
        ],
        _ => &[],
    }
}

/// Parses a statement that begins with a keyword; `None` if this one does not.
pub(super) fn keyword_statement(p: &mut Parser<'_>, facts: &mut Facts) -> Option<Parsed> {
    let &(words, kind, rule) =
        entries(p.peek()).iter().find(|(words, ..)| begins_with(p, words))?;
    facts.keyword = words.first().copied();
    facts.becomes(kind, role(kind));
    if !matches!(rule, Whole(_)) {
        p.bump_all(words);
    }
    Some(match rule {
        Rest(rule) => rule(p),
        Refine(rule) | Whole(rule) => rule(p, facts),
    })
}

/// In free form a keyword ends at a blank, but gfortran lets some touch what follows: `goto10`,
/// `enddo`, `rewind5`, `savex`.
fn begins_with(p: &Parser<'_>, words: &[SyntaxKind]) -> bool {
    let Some(end) = p.words_end(p.position(), words) else { return false };
    p.at_keywords(words)
        || match words {
            [DO_KW] => p.byte(end).is_ascii_digit(),
            [GO_KW, TO_KW]
            | [END_KW, FILE_KW]
            | [ALLOCATABLE_KW | BACKSPACE_KW | DIMENSION_KW | ENUMERATOR_KW | EXTERNAL_KW]
            | [FLUSH_KW | IMPLICIT_KW | INTRINSIC_KW | OPTIONAL_KW | POINTER_KW | REWIND_KW]
            | [SAVE_KW | TARGET_KW] => {
                // With an `=` it is more likely a broken assignment to such a name.
                p.byte(end).is_ascii_alphanumeric() && !p.text_from(end).contains(&b'=')
            }
            [ELSE_KW] => {
                p.keywords_end(end, &[IF_KW]).or(p.keywords_end(end, &[WHERE_KW])).is_some()
            }
            [END_KW] => units::at_end_statement(p),
            [TYPE_KW] => p.at_words_then(&[TYPE_KW, IS_KW], b'('),
            _ => false,
        }
}

/// The role of a statement, until its rule knows better.
fn role(kind: SyntaxKind) -> Role {
    Role::Opens(match kind {
        ASSOCIATE_STMT => Construct::Associate,
        BLOCK_DATA_STMT => Construct::BlockData,
        BLOCK_STMT => Construct::Block,
        CHANGE_TEAM_STMT => Construct::ChangeTeam,
        CRITICAL_STMT => Construct::Critical,
        DO_STMT => Construct::Do,
        ENUM_STMT => Construct::Enum,
        INTERFACE_STMT => Construct::Interface,
        MODULE_STMT => Construct::Module,
        PROGRAM_STMT => Construct::Program,
        SELECT_CASE_STMT => Construct::SelectCase,
        SELECT_RANK_STMT => Construct::SelectRank,
        SELECT_TYPE_STMT => Construct::SelectType,
        SUBMODULE_STMT => Construct::Submodule,
        CONTAINS_STMT => return Role::Contains,
        _ => return Role::Plain,
    })
}

// type(t) :: x; type is (t); type :: t
fn type_statement(p: &mut Parser<'_>, facts: &mut Facts) -> Parsed {
    if p.at_words_then(&[TYPE_KW], b'(') {
        return declarations::type_declaration(p, facts);
    }
    let may_define_type =
        matches!(facts.place, Place::In(Construct::Module | Construct::Submodule));
    if !may_define_type && p.at_words_then(&[TYPE_KW, IS_KW], b'(') {
        p.bump_all(&[TYPE_KW, IS_KW]);
        facts.kind = TYPE_GUARD_STMT;
        return constructs::type_guard(p, facts);
    }
    p.bump(TYPE_KW);
    facts.becomes(DERIVED_TYPE_STMT, Role::Opens(Construct::Type));
    units::derived_type(p, facts)
}
