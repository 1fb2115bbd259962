//! In no folder do the files and subfolders use each other in a circle.

use std::collections::{BTreeMap, BTreeSet};

use syn::{
    UseTree,
    visit::{self, Visit},
};

use super::sources;

/// From the crate's root.
type ModulePath = Vec<String>;

/// The paths that a file names, as they are written.
#[derive(Default)]
struct Named {
    used: Vec<ModulePath>,
    children: BTreeSet<String>,
}

impl Visit<'_> for Named {
    fn visit_item_mod(&mut self, module: &syn::ItemMod) {
        if module.content.is_none() {
            self.children.insert(module.ident.to_string());
        }
    }

    fn visit_visibility(&mut self, _: &syn::Visibility) {}

    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        flatten(&item.tree, Vec::new(), &mut self.used);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.used.push(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        visit::visit_path(self, path);
    }
}

fn flatten(tree: &UseTree, start: ModulePath, paths: &mut Vec<ModulePath>) {
    let longer = |name: &syn::Ident| [&start[..], &[name.to_string()]].concat();
    match tree {
        UseTree::Path(path) => flatten(&path.tree, longer(&path.ident), paths),
        UseTree::Name(name) => paths.push(longer(&name.ident)),
        UseTree::Rename(rename) => paths.push(longer(&rename.ident)),
        UseTree::Glob(_) => paths.push(start),
        UseTree::Group(group) => group.items.iter().for_each(|item| flatten(item, start.clone(), paths)),
    }
}

fn modules() -> BTreeMap<ModulePath, Named> {
    let mut modules = BTreeMap::new();
    for (file, text) in sources("src").into_iter().filter(|(file, _)| !file.ends_with("main.rs")) {
        let mut path: ModulePath = file.with_extension("").iter().skip(1).map(|it| it.display().to_string()).collect();
        path.pop_if(|last| last == "mod" || last == "lib");
        let mut named = Named::default();
        named.visit_file(&syn::parse_file(&text).unwrap());
        modules.insert(path, named);
    }
    modules
}

/// None for a path that does not start from the crate or from a parent.
fn absolute(written: &[String], module: &[String]) -> Option<ModulePath> {
    let ups = written.iter().take_while(|segment| *segment == "super").count();
    match written.first()?.as_str() {
        "crate" => Some(written[1..].to_vec()),
        "super" => Some([&module[..module.len() - ups], &written[ups..]].concat()),
        _ => None,
    }
}

/// The child of a folder that defines one of the folder's names. None if the folder's own `mod.rs` does.
fn home<'a>(name: &'a String, folder: &'a Named) -> Option<&'a String> {
    let passed_on = folder.used.iter().filter(|path| path.last() == Some(name)).map(|path| &path[0]);
    [name].into_iter().chain(passed_on).find(|child| folder.children.contains(*child))
}

#[test]
fn no_folder_has_a_circle() {
    let modules = modules();
    let mut uses = BTreeMap::<String, BTreeSet<String>>::new();
    for (module, named) in &modules {
        for target in named.used.iter().filter_map(|written| absolute(written, module)) {
            let shared = module.iter().zip(&target).take_while(|(own, other)| own == other).count();
            let (Some(own), Some(name)) = (module.get(shared), target.get(shared)) else { continue };
            let folder = module[..shared].join("/");
            let other = home(name, &modules[&module[..shared]]);
            let other = other.unwrap_or_else(|| panic!("{module:?} takes {name} from the `mod.rs` that lists it"));
            if other != own {
                uses.entry(format!("{folder}/{own}")).or_default().insert(format!("{folder}/{other}"));
            }
        }
    }
    assert!(uses["sim/bow"].contains("sim/projectile") && uses["/cli"].contains("/client"));
    // What uses nothing that is left, or is used by nothing that is, is in no circle.
    loop {
        let left = uses.clone();
        uses.retain(|user, used| {
            used.retain(|other| left.contains_key(other));
            !used.is_empty() && left.values().any(|used| used.contains(user))
        });
        if uses == left {
            break;
        }
    }
    assert!(uses.is_empty(), "{uses:#?}");
}
