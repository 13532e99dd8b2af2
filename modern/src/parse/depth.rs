//! Holds a tree to the same limits as ES4's, and measures its depth for the passes that follow.

use es4c_parser::{DepthLimits, descend};
use swc_common::{Span, Spanned};
use swc_ecma_ast::*;
use swc_ecma_visit::{Visit, VisitWith};

/// The depth of a tree, or else where it passes a limit and how.
pub fn measure(program: &Program) -> Result<usize, (Span, String)> {
    let mut gauge = Gauge::default();
    program.visit_with(&mut gauge);
    gauge.excess.map_or(Ok(gauge.deepest), Err)
}

#[derive(Default)]
struct Gauge {
    levels: usize,
    blocks: u32,
    brackets: u32,
    deepest: usize,
    excess: Option<(Span, String)>,
}

impl Gauge {
    fn enter(&mut self, levels: usize, span: impl FnOnce() -> Span, node: &impl VisitWith<Self>) {
        self.levels += levels;
        self.deepest = self.deepest.max(self.levels);
        let DepthLimits { nesting, chain } = DepthLimits::current();
        // A chain's links are levels of the tree too, and it may stand inside the deepest nesting.
        let deepest_tree = chain + 4 * nesting;
        let excess = match self {
            Gauge { excess: Some(_), .. } => None,
            _ if self.blocks > nesting => Some(("statements nest", nesting, "deep")),
            _ if self.brackets > nesting => Some(("brackets nest", nesting, "deep")),
            _ if self.levels > deepest_tree as usize => Some(("this chain has", chain, "links")),
            _ => {
                descend(|| node.visit_children_with(self));
                None
            }
        };
        if let Some((subject, limit, unit)) = excess {
            self.excess = Some((span(), format!("{subject} more than {} {unit}", DepthLimits::spelled(limit))));
        }
        self.levels -= levels;
    }
}

/// Visits nodes that each add a level, and perhaps one to a count of nesting.
macro_rules! count {
    ($($method:ident $node:ident $($nesting:ident)?;)*) => {$(
        fn $method(&mut self, node: &$node) {
            $(self.$nesting += 1;)?
            self.enter(1, || node.span(), node);
            $(self.$nesting -= 1;)?
        }
    )*};
}

impl Visit for Gauge {
    count! {
        visit_stmt Stmt;
        visit_expr Expr;
        visit_pat Pat;
        visit_ts_type TsType;
        visit_ts_entity_name TsEntityName;
        visit_block_stmt BlockStmt blocks;
        visit_function_body FunctionBody blocks;
        visit_switch_stmt SwitchStmt blocks;
        visit_ts_namespace_body TsNamespaceBody blocks;
        visit_paren_expr ParenExpr brackets;
        visit_expr_or_spread ExprOrSpread brackets;
        visit_computed_prop_name ComputedPropName brackets;
        visit_object_lit ObjectLit brackets;
        visit_array_pat ArrayPat brackets;
        visit_object_pat ObjectPat brackets;
        visit_class Class brackets;
    }

    /// Lowering makes a chain of a template's parts.
    fn visit_tpl(&mut self, template: &Tpl) {
        self.enter(template.exprs.len(), || template.span, template);
    }
}
