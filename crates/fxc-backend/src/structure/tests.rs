//! Structuring keeps what random programs do, and gives the expected forms.

mod generate;
mod interpret;
mod show;

use expect_test::{Expect, expect};
use fxc_sema::hir::BinaryOperator::Less;

use self::generate::{Sketch, compare, integer, load, when};
use super::tree::{completes, repeat, statements};
use super::*;
use crate::ir::{Argument, LoopKind, Place, Stmt};

fn structured(sketch: &Sketch) -> Sketch {
    let Sketch { mut variables, mut labels, body } = sketch.clone();
    let program = &Program::default();
    let body =
        structure(&mut Frame { program, variables: &mut variables, labels: &mut labels }, body);
    Sketch { variables, labels, body }
}

/// Both do the same for as long as they are run, and the result is structured and well scoped.
fn assert_equivalent(before: &Sketch) -> Sketch {
    let after = structured(before);
    let both = || format!("{}\nbecame\n{}", show::sketch(before), show::sketch(&after));
    let is_left = |stmt: &Stmt| match stmt {
        Stmt::Loop(it) => matches!(it.kind, LoopKind::Do { .. }),
        Stmt::Label(_) | Stmt::GoTo(_) => true,
        _ => false,
    };
    assert!(!statements(&after.body).any(is_left), "{}", both());
    assert!(interpret::is_well_scoped(&after), "{}", both());
    for block in statements(&after.body).flat_map(tree::blocks).chain([&after.body]) {
        let code: Vec<_> = block.iter().filter(|it| !tree::is_comment(it)).collect();
        let all_reached = code.iter().rev().skip(1).all(|it| completes(std::slice::from_ref(it)));
        assert!(all_reached, "{}", both());
    }
    let (expected, has_ended) = interpret::run(before, 400);
    let (actual, has_also_ended) = interpret::run(&after, 20_000);
    let agree = if has_ended {
        has_also_ended && actual == expected
    } else {
        actual.starts_with(&expected)
    };
    assert!(agree, "{}\n{expected:?}\n{actual:?}", both());
    after
}

#[test]
fn random_control_flow_keeps_its_meaning() {
    let count = std::env::var("FXC_CASES").map_or(1500, |it| it.parse().unwrap());
    for seed in 0..count {
        assert_equivalent(&generate::random(seed));
    }
}

fn check(body: Block, expect: Expect) {
    expect.assert_eq(&show::sketch(&assert_equivalent(&Sketch::new(body, 10))));
}

fn print(value: i128) -> Stmt {
    Stmt::Transfer(Argument::Value(integer(value)))
}

fn label(id: usize) -> Stmt {
    Stmt::Label(LabelId(id))
}

fn go_to(id: usize) -> Stmt {
    Stmt::GoTo(LabelId(id))
}

fn go_to_if(variable: usize, id: usize) -> Stmt {
    when(compare(Less, load(variable), integer(1)), vec![go_to(id)])
}

fn do_loop(body: Block) -> Stmt {
    let (first, last, step) = (integer(1), integer(3), integer(1));
    let kind = LoopKind::Do { variable: Place::Variable(VariableId(0)), first, last, step };
    repeat(LabelId(9), kind, body)
}

#[test]
fn forward_jumps_become_if_and_else() {
    let first = [go_to_if(0, 1), print(1), go_to(3), label(1)];
    let second = [go_to_if(1, 2), print(2), go_to(3), label(2), print(3), label(3), print(4)];
    check(
        [&first[..], &second].concat(),
        expect![[r#"
        if GreaterOrEqual(v0, 1)
          print 1
        else if GreaterOrEqual(v1, 1)
          print 2
        else
          print 3
        print 4
    "#]],
    );
}

#[test]
fn backward_jumps_become_loops() {
    let test_first = [label(1), go_to_if(0, 2), print(1), go_to(1), label(2)];
    let test_last = [print(2), go_to_if(1, 2), print(3)];
    check(
        [&test_first[..], &test_last].concat(),
        expect![[r#"
        1: while GreaterOrEqual(v0, 1)
          print 1
        2: loop
          print 2
          if GreaterOrEqual(v1, 1)
            break 2
        print 3
    "#]],
    );
}

#[test]
fn a_computed_go_to_becomes_a_switch() {
    let cases = (1..4).map(|it| (vec![it as i128..=it as i128], vec![go_to(it)])).collect();
    let arms = (1..4).flat_map(|it| [label(it), print(it as i128), go_to(4)]);
    let switch = [Stmt::Switch(load(0), cases, vec![go_to(4)])];
    check(
        switch.into_iter().chain(arms).chain([label(4), print(4)]).collect(),
        expect![[r#"
        case v0 in [1..=1]
          print 1
        case v0 in [2..=2]
          print 2
        case v0 in [3..=3]
          print 3
        default
        print 4
    "#]],
    );
}

#[test]
fn only_a_loop_with_two_entries_has_a_state() {
    let body =
        vec![go_to_if(0, 2), label(1), print(1), label(2), print(2), go_to_if(1, 1), print(3)];
    check(
        body,
        expect![[r#"
        if Less(v0, 1)
          label = 2
        else
          label = 1
        dispatch: loop
          case label in [1..=1]
            print 1
          default
          print 2
          if GreaterOrEqual(v1, 1)
            break dispatch
          label = 1
        print 3
    "#]],
    );
}

#[test]
fn a_do_variable_that_is_read_afterwards_keeps_its_value() {
    let search = do_loop(vec![go_to_if(1, 1), print(2)]);
    let found = Stmt::Transfer(Argument::Value(load(0)));
    check(
        vec![do_loop(vec![print(1)]), print(0)],
        expect![[r#"
        9: for v0 = 1, 3, 1
          print 1
        print 0
    "#]],
    );
    check(
        vec![search, Stmt::Return(None), label(1), found],
        expect![[r#"
        v0 = 1
        1: block
          9: while LessOrEqual(v0, 3)
            if Less(v1, 1)
              break 1
            print 2
            v0 = Add(v0, 1)
          return
        print v0
    "#]],
    );
}

#[test]
fn long_procedures_stay_shallow() {
    const COUNT: usize = 5000;
    let overlapping = |it| [go_to_if(0, it + 1), label(it), print(it as i128)];
    let nested_loops = (0..COUNT).flat_map(|it| [label(it), print(1)]);
    let bodies: [Block; 3] = [
        (0..COUNT).flat_map(overlapping).chain([label(COUNT)]).collect(),
        (0..COUNT).flat_map(|_| [go_to_if(0, 0), print(1)]).chain([label(0), print(2)]).collect(),
        nested_loops.chain((0..COUNT).rev().map(|it| go_to_if(1, it))).collect(),
    ];
    for body in bodies {
        let text = show::sketch(&assert_equivalent(&Sketch::new(body, COUNT + 1)));
        assert!(text.lines().all(|line| line.len() < 80));
    }
}
