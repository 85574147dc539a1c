//! From positions and nodes to types and declarations.

use fxc_frontend::ast::{self, AstNode};
use fxc_frontend::{Analysis, Finding, Location, Project, Severity};

use crate::analyse;

fn project() -> Analysis {
    let vectors = "\
module vectors
  type vector
    real(8) :: parts(3)
  end type
  interface operator(.dot.)
    module procedure inner
  end interface
  interface norm
    module procedure length
  end interface
contains
  real(8) function inner(a, b)
    type(vector), intent(in) :: a, b
    inner = sum(a%parts*b%parts)
  end
  real(8) function length(a)
    type(vector), intent(in) :: a
    length = sqrt(a .dot. a)
  end
end";
    let main = "\
#define TWICE(x) (2*x)
use vectors, only: arrow => vector, operator(.dot.), norm
include 'names.inc'
print *, v .dot. v, norm(v), v%parts(2:), TWICE(count), title // '!'
call report(count)
end";
    let analysis = Project::new()
        .source("main.F90", main)
        .source("vectors.f90", vectors)
        .source("report.f90", "subroutine report(n)\nend")
        .overlay("names.inc", "type(arrow) :: v\ncharacter(5) :: title\ninteger :: count\n")
        .analyse()
        .unwrap();
    assert_eq!(analysis.diagnostics(), []);
    analysis
}

/// The last place in the main program where `text` stands.
fn find(analysis: &Analysis, text: &str) -> Location {
    let file = analysis.file("main.F90").unwrap();
    let start = file.text().rfind(text).unwrap();
    file.location(start..start + text.len()).unwrap()
}

#[test]
fn a_name_or_operator_leads_to_its_definition() {
    let analysis = project();
    for (used, expected) in [
        (".dot.", "vectors.f90:12:20 inner"),
        ("norm", "vectors.f90:16:20 length"),
        ("parts", "vectors.f90:3:16 parts"),
        ("title", "names.inc:2:17 title"),
        ("report", "report.f90:1:12 report"),
    ] {
        let symbol = analysis.symbol_at(&find(&analysis, used)).unwrap();
        let place = analysis.definition(symbol).unwrap();
        assert_eq!(format!("{place} {}", place.text()), expected);
    }
    assert_eq!(analysis.symbol_at(&find(&analysis, "print")), None);
}

#[test]
fn what_an_intrinsic_module_declares_is_in_no_file() {
    let analysis = Analysis::of_text("main.F90", "use iso_fortran_env\nprint *, real64\nend");
    let symbol = analysis.symbol_at(&find(&analysis, "real64")).unwrap();
    assert_eq!(analysis.definition(symbol), None);
    let value = analysis.program()[symbol].object().unwrap().initializer().unwrap();
    assert_eq!(analysis.location(value).to_string(), "<intrinsic>:1:1");
    let span = analysis.program().symbol_span(symbol);
    let found = analysis.report([Finding::new("my/rule", Severity::Note, span, "here".into())]);
    assert!(found[0].to_string().contains("<intrinsic>:1:1"));
}

#[test]
fn a_position_leads_to_the_narrowest_expression() {
    let analysis = project();
    for (place, expected) in [
        (".dot.", "v .dot. v: real(8)"),
        ("(2:)", "v%parts(2:): real(8), shape [2]"),
        ("//", "title // '!': character(len=6)"),
        ("TWICE", "TWICE(count): integer(4)"),
    ] {
        let expr = analysis.expr_at(&find(&analysis, place)).unwrap();
        let (text, facts) = (analysis.location(expr), analysis.program().describe(expr));
        assert_eq!(format!("{}: {facts}", text.text()), expected);
    }
}

#[test]
fn a_node_leads_to_its_expression_before_conversion() {
    let analysis = analyse("real(8) :: d, a(4)\nd = (i + 1)*a(2) - abs(-x)\nend");
    let source = &analysis.sources()[0];
    let assignment = source.tree().descendants().find_map(ast::AssignmentStmt::cast).unwrap();
    let typed = assignment.syntax().descendants().filter_map(ast::Expr::cast).filter_map(|node| {
        let expr = analysis.expr_of(source, &node)?;
        Some(format!("{}: {}", node.syntax(), analysis.program().describe(expr)))
    });
    expect_test::expect![[r#"
        d: real(8)
        (i + 1)*a(2) - abs(-x): real(8)
        (i + 1)*a(2): real(8)
        (i + 1): integer(4)
        i + 1: integer(4)
        i: integer(4)
        1: integer(4)
        a(2): real(8)
        a: real(8), shape [4]
        2: integer(4)
        abs(-x): real(4)
        -x: real(4)
        x: real(4)"#]]
    .assert_eq(&typed.collect::<Vec<_>>().join("\n"));
}

#[test]
fn threads_share_an_analysis() {
    let analysis = project();
    let ask = || (analysis.sources()[0].tree().to_string(), analysis.to_json());
    let answers = std::thread::scope(|scope| {
        [scope.spawn(ask), scope.spawn(ask)].map(|it| it.join().unwrap())
    });
    assert_eq!(answers, [ask(), ask()]);
}
