//! `! fxc: allow(...)` comments and rule levels.

use fxc_frontend::{Analysis, Level, Project, Rule, Severity};

use crate::outline;

/// Checks that the lines with a diagnostic are those that end in `! found`.
#[track_caller]
fn check(name: &str, text: &str) {
    let analysis = Analysis::of_text(name, text);
    let found = analysis.diagnostics().iter().map(|it| it.location().start().line());
    let marked = (1..).zip(text.lines()).filter(|(_, line)| line.ends_with("! found"));
    assert_eq!(found.collect::<Vec<_>>(), marked.map(|(number, _)| number).collect::<Vec<_>>());
}

#[test]
fn a_comment_covers_its_own_statement_or_the_next() {
    check(
        "a.f90",
        "real(8) :: d
        d = 0.1 ! fxc: allow(narrow-literal)
        d = 0.1 ! found
        ! fxc: allow(integer-division, narrow-literal) the reason

        d = 0.1
        d = 0.1 ! found
        d = 0.1 + & ! fxc: allow(all)
            0.3
        d = 0.1 ! fxc: allow(integer-division) ! found
        end",
    );
}

#[test]
fn a_comment_before_a_construct_or_unit_covers_all_of_it() {
    check(
        "a.f90",
        "! fxc: allow(narrow-literal)
        subroutine quiet(d)
          real(8) :: d
          d = 0.1
        end
        subroutine loud(d)
          real(8) :: d
          ! fxc: allow(narrow-literal)
          if (d > 0) then
            d = 0.1
          end if
          if (d > 0) then ! fxc: allow(narrow-literal)
            d = 0.1 ! found
          end if
        end",
    );
}

#[test]
fn fixed_form_comments_and_whole_files() {
    let body = "      DOUBLE PRECISION D\nC fxc: allow(narrow-literal)\n      D = 0.1\n";
    check("a.f", &format!("{body}      D = 0.1 ! found\n      END\n"));
    check("a.f", &format!("{body}      D = 0.1\n      END\n* fxc: allow-file(narrow-literal)\n"));
}

#[test]
fn an_included_file_allows_only_for_itself() {
    let analysis = Project::new()
        .source("a.f90", "real(8) :: d\ninclude 'part.inc'\nd = 0.1\nend")
        .overlay("part.inc", "! fxc: allow-file(narrow-literal)\nd = 0.1\n")
        .analyse();
    assert_eq!(outline(analysis.unwrap().diagnostics()), ["a.f90:3:5 narrow-literal"]);
}

#[test]
fn errors_cannot_be_allowed_and_strings_are_not_comments() {
    check("a.f90", "x = 1 + .true. ! fxc: allow(all) ! found\nend");
    check("a.f90", "real(8) :: d\nprint *, d*0.1, '! fxc: allow(all)' ! found\nend");
}

#[test]
fn a_comment_that_has_no_effect_is_a_warning() {
    let text = "! fxc: allow(narow-literal)\n! fxc: deny(all)\n! fxc: allow(other/rule, duplicate-procedure)\nend";
    let analysis = Analysis::of_text("a.f90", text);
    assert_eq!(
        outline(analysis.diagnostics()),
        ["a.f90:1:3 bad-directive", "a.f90:2:3 bad-directive"]
    );
    assert!(analysis.diagnostics()[0].message().ends_with("did you mean `narrow-literal`?"));
    assert!(!analysis.has_errors());
}

#[test]
fn levels_change_warnings_only() {
    let severities = |level| {
        let mut project = Project::new();
        project.source("a.f90", "real(8) :: d\nd = 0.1\nd = (\nend");
        for name in ["narrow-literal", "syntax"] {
            project.level(name.parse::<&Rule>().unwrap(), level);
        }
        project.analyse().unwrap().diagnostics().iter().map(|it| it.severity()).collect::<Vec<_>>()
    };
    assert_eq!(severities(Level::Allow), [Severity::Error]);
    assert_eq!(severities(Level::Warn), [Severity::Warning, Severity::Error]);
    assert_eq!(severities(Level::Deny), [Severity::Error, Severity::Error]);
}
