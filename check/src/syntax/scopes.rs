//! Which declaration each name refers to, worked out while parsing.

use crate::syntax::tree::{Local, Variable};

struct Declaration<'a> {
    name: &'a [u8],
    local: Local,
    /// The index of the function that declares it.
    function: usize,
    /// How many loops of that function enclose the declaration.
    loop_depth: usize,
    is_captured: bool,
}

/// What is known of a function that is being parsed.
#[derive(Default)]
pub struct FunctionScope {
    pub slot_count: usize,
    pub captures: Vec<Variable>,
    loop_depth: usize,
    has_label: bool,
}

#[derive(Default)]
pub struct Scopes<'a> {
    visible: Vec<Declaration<'a>>,
    enclosing: Vec<FunctionScope>,
    current: FunctionScope,
    pub volatile_locals: Vec<bool>,
}

impl<'a> Scopes<'a> {
    pub fn enter_function(&mut self) {
        self.enclosing.push(std::mem::take(&mut self.current));
    }

    pub fn leave_function(&mut self) -> FunctionScope {
        std::mem::replace(&mut self.current, self.enclosing.pop().unwrap_or_default())
    }

    pub fn enter_loop(&mut self) {
        self.current.loop_depth += 1;
    }

    pub fn leave_loop(&mut self) {
        self.current.loop_depth -= 1;
    }

    /// A `goto` may jump back to a label, which makes a loop.
    pub fn note_label(&mut self) {
        self.current.has_label = true;
    }

    /// Returns the mark that [`Scopes::leave_block`] takes.
    pub fn enter_block(&self) -> usize {
        self.visible.len()
    }

    pub fn leave_block(&mut self, mark: usize) {
        self.visible.truncate(mark);
    }

    pub fn declare(&mut self, name: &'a [u8]) -> Local {
        let local =
            Local { slot: self.current.slot_count as u32, id: self.volatile_locals.len() as u32 };
        self.current.slot_count += 1;
        self.volatile_locals.push(false);
        self.visible.push(Declaration {
            name,
            local,
            function: self.enclosing.len(),
            loop_depth: self.current.loop_depth,
            is_captured: false,
        });
        local
    }

    /// The variable of a name, or None for a global.
    pub fn resolve(&mut self, name: &[u8]) -> Option<Variable> {
        let declaration = self.visible.iter_mut().rfind(|declaration| declaration.name == name)?;
        let mut variable = Variable::Slot(declaration.local.slot);
        let functions = self.enclosing.iter_mut().chain([&mut self.current]);
        // Each function between the declaration and the use passes the variable on.
        for function in functions.skip(declaration.function + 1) {
            declaration.is_captured = true;
            let known = function.captures.iter().position(|capture| *capture == variable);
            let index = known.unwrap_or(function.captures.len());
            if known.is_none() {
                function.captures.push(variable);
            }
            variable = Variable::Upvalue(index as u32);
        }
        Some(variable)
    }

    /// Notes an assignment to a name that has just been resolved.
    pub fn note_assignment(&mut self, name: &[u8]) {
        if let Some(declaration) = self.visible.iter().rfind(|declaration| declaration.name == name)
            && (declaration.is_captured
                || self.current.has_label
                || self.current.loop_depth > declaration.loop_depth)
        {
            self.volatile_locals[declaration.local.id as usize] = true;
        }
    }
}
