//! The table of what is translated, in `docs/translation.md`, is made by trying a sample of each row.

use expect_test::expect_file;

use crate::folder::Folder;

const SAMPLES: &str = include_str!("../../../../test_data/constructs.txt");
const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/translation.md");
const HEADER: &str = "| construct | Rust | C |\n| --- | --- | --- |\n";

#[test]
fn the_page_says_what_is_translated() {
    let rows: String = SAMPLES.split("\n# ").skip(1).map(row).collect();
    let page = std::fs::read_to_string(PAGE).unwrap();
    let (before, table) = page.split_once(HEADER).unwrap();
    let after = table.split_inclusive('\n').skip_while(|line| line.starts_with('|'));
    expect_file![PAGE].assert_eq(&[before, HEADER, &rows, &after.collect::<String>()].concat());
}

fn row(sample: &str) -> String {
    let (title, source) = sample.split_once('\n').unwrap();
    let folder = Folder::with(&[("sample.f90", source)]);
    folder.fxc("check sample.f90").exits(0);
    let [rust, c] = ["emit-rust", "emit-c"].map(|command| {
        let run = folder.fxc(&format!("{command} sample.f90"));
        if run.stdout.is_empty() {
            run.exits(1).says("sample.f90:");
            "refused"
        } else {
            run.exits(0);
            "yes"
        }
    });
    format!("| {title} | {rust} | {c} |\n")
}
