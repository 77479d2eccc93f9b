//! All that the checker asks of the VM: constants in its heap, the library's native functions, and the host.

use super::{
    abi::{
        descriptor::{Descriptor, Layout},
        from_utf8,
        grid::new_array,
    },
    code::{FunctionId, static_of},
    report::Reporter,
};
use crate::{
    compile::{Builder, Var},
    syntax::{Severity, Span},
    vm::{Fault, Handle, List, Module, PathId, Result, Table, Value},
};

pub struct Machine<'a, 'b> {
    core: &'a mut Builder<'b>,
    report: &'a Reporter<'a>,
}

impl<'a, 'b> Machine<'a, 'b> {
    pub fn new(core: &'a mut Builder<'b>, report: &'a Reporter<'a>) -> Self {
        Machine { core, report }
    }

    pub fn text(&mut self, text: &str) -> Value {
        self.report.spend(text.len() / 64);
        self.core.string(text.as_bytes()).into()
    }

    /// Makes the value of a string literal.
    pub fn string_literal(&mut self, bytes: &[u8]) -> Value {
        let string = self.core.string(bytes).into();
        let made = from_utf8(self.core.cx, string);
        self.allocated(made)
    }

    /// Makes an array without elements that has this many dimensions.
    pub fn empty_array(&mut self, rank: u32) -> Value {
        let cx = &mut *self.core.cx;
        let sizes = vec![Value::from(0_i64); rank as usize];
        let elements = cx.new_list(Vec::new());
        let made = elements.and_then(|elements| new_array(cx, elements.handle(), &sizes));
        self.allocated(made)
    }

    /// Makes a list, or null if there is no memory for it. The checking has then stopped.
    pub fn list(&mut self, items: Vec<Value>) -> Value {
        let made = self.core.cx.new_list(items);
        self.allocated(made)
    }

    /// The result is null if there is no memory for it. The checking has then stopped.
    pub fn new_descriptor(&mut self, full_name: &str, name: &str, class: Option<u16>) -> Value {
        let full_name = self.text(full_name).handle();
        let name = self.text(name).handle();
        let made = Descriptor::allocate(self.core.cx, full_name, name, class);
        self.allocated(made.map(Value::from))
    }

    pub fn complete_descriptor(
        &mut self,
        descriptor: Value,
        layout: Layout,
        ancestors: Vec<Handle<Descriptor>>,
    ) {
        // After a stop, any of these descriptors may be missing.
        if self.report.is_stopped() {
            return;
        }
        let complete = |descriptor: &mut Descriptor| {
            descriptor.layout = layout;
            descriptor.ancestors = ancestors;
        };
        self.core.cx.update(descriptor.handle(), complete);
    }

    /// Gives the method table of the class that has this descriptor, unless the descriptor is missing.
    pub fn method_table(&self, descriptor: Value) -> Option<Handle<List>> {
        let class = self.core.cx.data_in::<Descriptor>(descriptor)?.class?;
        Some(class.methods)
    }

    /// Gives the first slot after the methods of a class.
    pub fn table_length(&self, table: Handle<List>) -> usize {
        self.core.cx.items(table).len()
    }

    /// Puts a method into a class's table, which grows if it has no such slot yet.
    pub fn put_method(&mut self, table: Handle<List>, slot: usize, method: FunctionId) {
        let length = self.table_length(table);
        let more = (slot + 1).saturating_sub(length);
        self.report.spend(more / 4);
        if self.report.is_stopped() {
            return;
        }
        match self.core.cx.resize(table, length + more, Value::NULL) {
            Ok(()) => self.core.cx.items_mut(table)[slot] = i64::from(static_of(method)).into(),
            Err(limit) => self.stop(limit),
        }
    }

    /// Keeps a new constant alive. Making one fails only on a limit, which ends the checking.
    fn allocated(&mut self, made: Result<Value>) -> Value {
        match made {
            Ok(value) => self.core.keep_if_object(value),
            Err(limit) => {
                self.stop(limit);
                Value::NULL
            }
        }
    }

    fn stop(&self, limit: Fault) {
        let error = limit
            .at(self.report.position())
            .into_diagnostic(Severity::Error);
        self.report.stop_with(error);
    }

    /// Gives the library's native functions, by the kind of type that they belong to.
    pub fn library(&self) -> &'static [Module] {
        self.core.cx.library()
    }

    pub fn host_path(&mut self, parent: Option<PathId>, name: &str) -> PathId {
        self.core.host_path(parent, name)
    }

    pub fn mention_path(&mut self, path: PathId, offset: u32) {
        self.core.mention_path(path, offset);
    }

    pub fn spell_path(&self, path: PathId) -> String {
        self.core.spell_path(path)
    }

    pub fn host_variable(&mut self, path: PathId) -> Result<Option<Value>> {
        self.core.host_variable(path)
    }

    /// `path` is that of the field.
    pub fn host_field(&mut self, object: Handle<Table>, path: PathId) -> Result<Option<Value>> {
        self.core.host_field(object, path)
    }

    pub fn host_items(&mut self, array: Handle<List>) -> Result<Vec<Value>> {
        self.core.host_items(array)
    }

    /// `path` is that of the object.
    pub fn host_keys(&mut self, object: Handle<Table>, path: PathId) -> Result<Vec<String>> {
        let keys = self.core.host_keys(object, path)?;
        let cx = &*self.core.cx;
        let text = |key| {
            cx.spend_bytes(cx.bytes(key).len())
                .map(|()| cx.text(key).into())
        };
        keys.into_iter().map(text).collect()
    }

    /// Gives the getters of an object whose keys have been read, each with the message for a text that uses it.
    pub fn host_getters(&self, object: Handle<Table>) -> Result<Vec<(String, String)>> {
        self.core.cx.getters_of(object)
    }

    /// Gives the keys that a misspelt field could be meant for. No value is read.
    pub fn keys_to_suggest(&mut self, object: Handle<Table>) -> Vec<String> {
        self.core.cx.keys_to_suggest(object).unwrap_or_default()
    }

    /// Pays for a look at one value of the host's. The steps for that grow with the data, as the checker's work does not.
    pub fn pay_for_value(&self) -> Result<()> {
        self.core.cx.spend(8)
    }

    pub fn host_function_names(&self) -> &[String] {
        self.core.cx.host_function_names()
    }

    pub fn host_function(&self, name: &str) -> Option<Value> {
        self.core.cx.host_function(name)
    }

    /// Gives the text of the type that the host states for a name.
    pub fn host_type(&mut self, name: &str) -> Option<String> {
        self.core.cx.host_type(name)
    }

    /// Gives the names of the host's variables and functions.
    pub fn host_names(&mut self) -> Vec<String> {
        let mut names = self.core.cx.host_variable_names();
        names.extend_from_slice(self.core.cx.host_function_names());
        names
    }

    /// Has the values of a struct refuse to leave for the host, with this message.
    pub fn refuse_export(&mut self, descriptor: Value, message: &str) {
        let message = self.text(message).handle();
        if let Some(descriptor) = self.core.cx.downcast(descriptor) {
            let refuse = |it: &mut Descriptor| it.refusal = Some(message);
            self.core.cx.update(descriptor, refuse);
        }
    }

    /// Converts a value from the host to the type of a descriptor, if it fits.
    pub fn accept(&mut self, value: Value, descriptor: Value) -> Result<Option<Value>> {
        let accepted = self.core.cx.accept(value, descriptor);
        self.core.cx.checked_reading(accepted)
    }

    /// Says what sort of value the host has given, for a message.
    pub fn describe(&self, value: Value) -> &'static str {
        self.core.cx.describe(value)
    }

    /// Makes an input of the compiled text.
    pub fn input(&mut self, path: PathId, span: Span, value: Value, descriptor: Value) -> Var {
        self.core.checked_input(path, span, value, descriptor)
    }
}
