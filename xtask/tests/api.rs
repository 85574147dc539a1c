//! Records the public items of every library in `test_data/api`, so that a break is seen.
//!
//! It reads the sources, since rustdoc's JSON needs a nightly compiler. The `unreachable_pub` lint
//! makes that enough: whatever says `pub` is public. Items are listed without their private
//! modules, so moving one between files changes nothing here.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use expect_test::expect_file;
use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Attribute, ImplItem, Item, TraitItem, Visibility};

#[test]
fn the_public_items_are_those_recorded() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    for entry in fs::read_dir(root.join("crates")).unwrap().map(Result::unwrap) {
        let library = entry.path().join("src/lib.rs");
        if library.exists() {
            let lines = listing(&items_in(&library, &entry.path().join("src")));
            let record = root.join("test_data/api").join(entry.file_name()).with_extension("txt");
            expect_file![record]
                .assert_eq(&lines.into_iter().map(|it| it + "\n").collect::<String>());
        }
    }
}

/// The items of a file and of its modules, whose files are in `folder`.
fn items_in(file: &Path, folder: &Path) -> Vec<Item> {
    flatten(syn::parse_file(&fs::read_to_string(file).unwrap()).unwrap().items, folder)
}

fn flatten(mut items: Vec<Item>, folder: &Path) -> Vec<Item> {
    let mut inner = Vec::new();
    for item in &mut items {
        if let Item::Mod(module) = item
            && !has(&module.attrs, "cfg")
        {
            let folder = folder.join(module.ident.to_string());
            inner.extend(match module.content.take() {
                Some((_, content)) => flatten(content, &folder),
                None => items_in(&folder.with_extension("rs"), &folder),
            });
        }
    }
    items.extend(inner);
    items
}

fn listing(items: &[Item]) -> BTreeSet<String> {
    let names: BTreeSet<_> = items.iter().filter_map(public_name).collect();
    let mut lines = BTreeSet::new();
    for item in items {
        let mut add = |owner: &str, tokens| lines.insert(format!("{owner}: {}", spell(tokens)));
        match (item, public_name(item)) {
            (Item::Impl(block), _) => {
                let (generics, ty) = (&block.generics, &block.self_ty);
                let owner = words(ty.to_token_stream()).into_iter().find(|it| names.contains(it));
                if let Some((_, path, _)) = &block.trait_ {
                    let own =
                        words(path.to_token_stream()).into_iter().find(|it| names.contains(it));
                    let is_foreign = !items.iter().any(|it| is_private(it, &quote!(#path #ty)));
                    if let Some(owner) = owner.or(own).filter(|_| is_foreign) {
                        add(&owner, quote!(impl #generics #path for #ty));
                    }
                } else if let Some(owner) = owner {
                    block.items.iter().filter_map(member).for_each(|it| _ = add(&owner, it));
                }
            }
            (Item::Use(item), _) if is_public(&item.vis) => {
                for name in imported(&item.tree).iter().filter(|name| !names.contains(*name)) {
                    add(name, quote!(re - exported));
                }
            }
            (Item::Macro(call), Some(name)) if call.ident.is_some() => {
                signatures(call.mac.tokens.clone()).into_iter().for_each(|it| _ = add(&name, it));
            }
            (Item::Macro(call), _) => {
                let name = spell(call.mac.path.to_token_stream()) + "!";
                if names.contains(&name) {
                    let arguments = spell(call.mac.tokens.clone());
                    lines.extend(arguments.split("; ").map(|part| format!("{name}: {part}")));
                }
            }
            (_, Some(name)) => parts(item).into_iter().for_each(|it| _ = add(&name, it)),
            _ => {}
        }
    }
    lines
}

/// The name that an item defines, with its visibility.
fn definition(item: &Item) -> Option<(String, &Visibility)> {
    let (name, visibility) = match item {
        Item::Const(it) => (&it.ident, &it.vis),
        Item::Enum(it) => (&it.ident, &it.vis),
        Item::Fn(it) => (&it.sig.ident, &it.vis),
        Item::Mod(it) => (&it.ident, &it.vis),
        Item::Static(it) => (&it.ident, &it.vis),
        Item::Struct(it) => (&it.ident, &it.vis),
        Item::Trait(it) => (&it.ident, &it.vis),
        Item::Type(it) => (&it.ident, &it.vis),
        _ => return None,
    };
    Some((name.to_string(), visibility))
}

/// A macro counts as public if it defines something that is.
fn public_name(item: &Item) -> Option<String> {
    if let Item::Macro(it) = item {
        let name = it.ident.as_ref().filter(|_| !signatures(it.mac.tokens.clone()).is_empty())?;
        return Some(format!("{name}!"));
    }
    definition(item).filter(|(_, visibility)| is_public(visibility)).map(|(name, _)| name)
}

/// Whether `item` is a private trait or type that `tokens` name.
fn is_private(item: &Item, tokens: &TokenStream) -> bool {
    matches!(item, Item::Trait(_) | Item::Struct(_) | Item::Enum(_))
        && definition(item)
            .is_some_and(|(name, it)| !is_public(it) && words(tokens.clone()).contains(&name))
}

/// The head of a public item, and each of its fields, variants or methods.
fn parts(item: &Item) -> Vec<TokenStream> {
    let promises = |attributes: &[Attribute]| -> TokenStream {
        let kept = attributes
            .iter()
            .filter(|it| ["derive", "non_exhaustive"].iter().any(|name| it.path().is_ident(name)));
        kept.map(ToTokens::to_token_stream).collect()
    };
    match item {
        Item::Struct(syn::ItemStruct { attrs, ident, generics, fields, .. }) => {
            let attributes = promises(attrs);
            let has_getters = attributes.to_string().contains("Getters");
            let fields =
                fields.iter().filter_map(|syn::Field { attrs, vis, ident, ty, .. }| {
                    let how = attrs.iter().find(|it| it.path().is_ident("getter"));
                    if is_public(vis) {
                        return Some(quote!(field #ident: #ty));
                    }
                    let is_skipped = quote!(#how).to_string().contains("skip");
                    (has_getters && !is_skipped).then(|| quote!(getter #ident: #ty #how))
                });
            fields.chain([quote!(#attributes struct #ident #generics)]).collect()
        }
        Item::Enum(syn::ItemEnum { attrs, ident, generics, variants, .. }) => {
            let attributes = promises(attrs);
            let variants = variants.iter().map(|it| quote!(variant #it));
            variants.chain([quote!(#attributes enum #ident #generics)]).collect()
        }
        Item::Trait(syn::ItemTrait {
            ident, generics, colon_token, supertraits, items, ..
        }) => {
            let members = items.iter().map(|member| match member {
                TraitItem::Fn(syn::TraitItemFn { sig, default: Some(_), .. }) => quote!(#sig {..}),
                _ => member.to_token_stream(),
            });
            members.chain([quote!(trait #ident #generics #colon_token #supertraits)]).collect()
        }
        Item::Fn(function) => vec![function.sig.to_token_stream()],
        Item::Const(syn::ItemConst { ty, .. }) => vec![quote!(const #ty)],
        Item::Static(syn::ItemStatic { ty, .. }) => vec![quote!(static #ty)],
        Item::Type(syn::ItemType { generics, ty, .. }) => vec![quote!(type #generics = #ty)],
        _ => vec![quote!(mod)],
    }
}

fn member(item: &ImplItem) -> Option<TokenStream> {
    match item {
        ImplItem::Fn(it) if is_public(&it.vis) => Some(it.sig.to_token_stream()),
        ImplItem::Const(syn::ImplItemConst { vis, ident, ty, .. }) if is_public(vis) => {
            Some(quote!(const #ident: #ty))
        }
        _ => None,
    }
}

fn imported(tree: &syn::UseTree) -> Vec<String> {
    match tree {
        syn::UseTree::Path(path) => imported(&path.tree),
        syn::UseTree::Group(group) => group.items.iter().flat_map(imported).collect(),
        syn::UseTree::Glob(_) => Vec::new(),
        name => vec![spell(name.to_token_stream())],
    }
}

/// What follows each plain `pub` in a macro, up to its body.
fn signatures(tokens: TokenStream) -> Vec<TokenStream> {
    let tokens: Vec<_> = tokens.into_iter().collect();
    let is_end = |token: &TokenTree| match token {
        TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
        _ => token.to_string() == ";",
    };
    let found = (0..tokens.len()).flat_map(|index| match &tokens[index..] {
        [TokenTree::Group(group), ..] => signatures(group.stream()),
        [TokenTree::Ident(word), TokenTree::Ident(_), ..] if word == "pub" => {
            vec![tokens[index + 1..].iter().take_while(|it| !is_end(it)).cloned().collect()]
        }
        _ => Vec::new(),
    });
    found.collect()
}

fn is_public(visibility: &Visibility) -> bool {
    matches!(visibility, Visibility::Public(_))
}

fn has(attributes: &[Attribute], name: &str) -> bool {
    attributes.iter().any(|attribute| attribute.path().is_ident(name))
}

fn words(tokens: TokenStream) -> Vec<String> {
    tokens.into_iter().map(|token| token.to_string()).collect()
}

/// Tokens on one line, without documentation.
fn spell(tokens: TokenStream) -> String {
    let mut text = String::new();
    let is_word = |it: char| it.is_alphanumeric() || it == '_';
    for token in tokens {
        match token {
            TokenTree::Group(it) if text.ends_with('#') && it.to_string().starts_with("[doc") => {
                text.pop();
            }
            TokenTree::Group(it) => {
                let inner = spell(it.stream());
                text += &match it.delimiter() {
                    Delimiter::Parenthesis => format!("({inner})"),
                    Delimiter::Bracket => format!("[{inner}]"),
                    Delimiter::Brace | Delimiter::None => format!(" {{ {inner} }}"),
                };
            }
            TokenTree::Punct(it) => match (it.as_char(), it.spacing()) {
                (mark @ (',' | ';'), _) => text.extend([mark, ' ']),
                (':', Spacing::Alone) if !text.ends_with(':') => text += ": ",
                ('-', Spacing::Joint) => text += " -",
                ('>', _) if text.ends_with('-') => text += "> ",
                (mark @ ('=' | '+'), _) => text.extend([' ', mark, ' ']),
                (mark, _) => text.push(mark),
            },
            word => {
                if text.ends_with(|last| is_word(last) || "]>)".contains(last)) {
                    text.push(' ');
                }
                text += &word.to_string();
            }
        }
    }
    text.trim_end_matches([',', ';', ' ']).replace(", )", ")")
}
