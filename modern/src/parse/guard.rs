//! Stops swc's parser before it overflows the stack or backtracks for ever. It has no limits of its
//! own, so its lexer is wrapped in one that says the text has ended.

use std::cell::Cell;

use swc_atoms::Atom;
use swc_common::{BytePos, Span};
use swc_ecma_ast::EsVersion;
use swc_ecma_parser::error::Error;
use swc_ecma_parser::input::Tokens;
use swc_ecma_parser::unstable::{Token, TokenAndSpan, TokenFlags, TokenValue};
use swc_ecma_parser::{Context, Lexer, SyntaxFlags};

/// What one parse may use. The parser's copies of its lexer share it.
pub struct Budget {
    /// The bytes of stack that must stay free.
    pub reserve: usize,
    tokens: Cell<usize>,
    /// The token at which the budget ran out.
    pub spent_at: Cell<Option<Span>>,
}

impl Budget {
    /// For a text of `length` bytes.
    pub fn new(length: usize) -> Budget {
        // A chain such as `a+b+c` is built by a loop, but dropped by recursion. On Windows, each
        // call takes 32 bytes more.
        let for_a_byte = if cfg!(debug_assertions) { 128 } else { 64 } * if cfg!(windows) { 2 } else { 1 };
        let reserve = (512 << 10) + length * for_a_byte;
        Budget { reserve, tokens: Cell::new((1 << 20) + length * 16), spent_at: Cell::new(None) }
    }

    #[inline]
    fn charge(&self, token: TokenAndSpan) -> TokenAndSpan {
        if self.tokens.get() > 0 && stacker::remaining_stack().is_none_or(|left| left > self.reserve) {
            self.tokens.set(self.tokens.get() - 1);
            return token;
        }
        self.tokens.set(0);
        self.spent_at.set(self.spent_at.get().or(Some(token.span)));
        TokenAndSpan { token: Token::Eof, ..token }
    }
}

#[derive(Clone)]
pub struct Guarded<'a> {
    pub lexer: Lexer<'a>,
    pub budget: &'a Budget,
}

/// Hands methods on to the lexer.
macro_rules! forward {
    ($receiver:tt: $($name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?;)*) => {
        $(forward!(@$receiver $name($($argument: $type),*) $(-> $result)?);)*
    };
    (@shared $name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?) => {
        #[inline]
        fn $name(&self, $($argument: $type),*) $(-> $result)? {
            Tokens::$name(&self.lexer, $($argument),*)
        }
    };
    (@exclusive $name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?) => {
        #[inline]
        fn $name(&mut self, $($argument: $type),*) $(-> $result)? {
            Tokens::$name(&mut self.lexer, $($argument),*)
        }
    };
}

impl<'a> Tokens for Guarded<'a> {
    type Checkpoint = <Lexer<'a> as Tokens>::Checkpoint;

    #[inline]
    fn next_token(&mut self) -> TokenAndSpan {
        self.budget.charge(self.lexer.next_token())
    }

    forward! { shared:
        ctx() -> Context;
        syntax() -> SyntaxFlags;
        target() -> EsVersion;
        checkpoint_save() -> Self::Checkpoint;
        read_string(span: Span) -> &str;
        read_atom(span: Span) -> Atom;
        start_pos() -> BytePos;
        end_pos() -> BytePos;
        has_errors() -> bool;
        diagnostic_checkpoint_save() -> (usize, usize);
        token_flags() -> TokenFlags;
        clone_token_value() -> Option<TokenValue>;
        get_token_value() -> Option<&TokenValue>;
    }

    forward! { exclusive:
        set_ctx(context: Context);
        ctx_mut() -> &mut Context;
        checkpoint_load(checkpoint: Self::Checkpoint);
        try_load_lookahead(checkpoint: Self::Checkpoint) -> bool;
        set_expr_allowed(allow: bool);
        set_next_regexp(start: Option<BytePos>);
        add_error(error: Error);
        add_module_mode_error(error: Error);
        take_errors() -> Vec<Error>;
        diagnostic_checkpoint_load(checkpoint: (usize, usize));
        take_script_module_errors() -> Vec<Error>;
        set_defer_comments(defer: bool);
        swap_defer_comments(defer: bool) -> Option<bool>;
        finalize_comments();
        update_token_flags(update: impl FnOnce(&mut TokenFlags));
        take_token_value() -> Option<TokenValue>;
        set_token_value(value: Option<TokenValue>);
        first_token() -> TokenAndSpan;
        scan_jsx_token() -> TokenAndSpan;
        scan_jsx_open_el_terminal_token() -> TokenAndSpan;
        rescan_jsx_open_el_terminal_token(reset: BytePos) -> TokenAndSpan;
        rescan_jsx_token(reset: BytePos) -> TokenAndSpan;
        rescan_type_gt(span: Span) -> TokenAndSpan;
        scan_jsx_identifier(start: BytePos) -> TokenAndSpan;
        scan_jsx_attribute_value() -> TokenAndSpan;
        rescan_template_token(start: BytePos, opens: bool) -> TokenAndSpan;
    }
}
