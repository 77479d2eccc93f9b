//! Declares a function of the host's when a program first names it.

use super::Host;
use crate::{
    compile::Op,
    dialects::monkey2::{
        check::{
            abi::{MAX_HOST_DEPTH, intrinsics},
            code::Form,
            ids::FILE,
            operands::Expr,
            scopes::{Declaration, Role, Table},
            types::{Shape, Type},
        },
        syntax::{
            node::Node,
            nodes::{Ast, Kind},
        },
    },
    syntax::{Code::HostValue, Span, excerpt},
};

/// Gives the first name of a member such as `game.spawn`, and all of it, if that is among the host's functions.
pub fn nested_function<'a>(member: Node<'a>, functions: &[String]) -> Option<(Node<'a>, String)> {
    if functions.is_empty() {
        return None;
    }
    let object = |node: &Node<'a>| match node.view() {
        Ast::Member(member) => Some(member.object),
        _ => None,
    };
    let chain: Vec<Node> = std::iter::successors(Some(member), object)
        .take(MAX_HOST_DEPTH)
        .collect();
    let root = *chain.last().filter(|root| root.kind() == Kind::Name)?;
    let names: Vec<&str> = chain.iter().rev().map(|node| node.label()).collect();
    let name = names.join(".");
    functions.contains(&name).then_some((root, name))
}

impl<'a> Host<'_, 'a, '_> {
    /// Gives the host's function of this name, which `node` spells.
    pub fn function_named(&mut self, name: &str, node: Node<'a>) -> Option<Expr> {
        let table = Table::Host(true);
        let id = match self.names().declared(table, name) {
            Some(known) => known,
            None => {
                let declaration = self.host_function(name, node)?;
                self.scopes_mut().declare(table, declaration)
            }
        };
        Some(self.variables().variable(id))
    }

    /// Gives the type that the host states for its function, and that of the result. Any other answer is reported.
    fn signature(&mut self, name: &str, node: Node) -> Option<(Type, Type)> {
        match self.stated_type(name) {
            Some(Ok(stated)) => {
                if let Shape::Function(result) = self.types().shape(stated) {
                    return Some((stated, result));
                }
            }
            Some(Err(message)) => self.refuse_stated_type(node, message),
            None => {}
        }
        let message = format!("the host's function `{}` has no signature", excerpt(name));
        let hint = "state one in the `types` option, such as `Double( Int,String )`";
        self.fail_at(HostValue, self.sources().span(node), message, hint);
        None
    }

    /// Writes a function that converts the arguments, calls the host's function, and checks the result.
    fn host_function(&mut self, name: &str, node: Node<'a>) -> Option<Declaration> {
        let function = self.machine().host_function(name)?;
        let declaration = Declaration::new(self.scopes_mut().intern(name), node, FILE, Role::Fixed);
        let Some((own_type, result)) = self.signature(name, node) else {
            return Some(declaration.settled(Type::ERROR));
        };
        let declaration = declaration.settled(own_type);
        let scope = self.frame().scope();
        let id = self
            .functions_mut()
            .add_function(declaration.name, node, scope, own_type, None);
        let at = self.report().at();
        self.report().move_to(Span::default());
        let mut call = vec![self.emit().constant(function)];
        for parameter in self.types().parts(own_type).to_vec() {
            // The host may call such an argument with values of its own.
            if let Shape::Function(_) = self.types().shape(parameter) {
                self.expect_from_host(parameter);
            }
            let var = self.emit().local();
            self.emit().code_of(id).parameters.push(var);
            let argument = Expr::fresh(parameter, self.emit().load(var));
            call.push(self.conversions().exported(argument));
        }
        let mut given = self.emit().apply(Op::Call(call.len() as u16 - 1), &call);
        given = if result == Type::VOID {
            self.emit().discard(given)
        } else {
            self.expect_from_host(result);
            let text = self.machine().text(name);
            let arguments = [
                given,
                self.descriptors().type_info(result).code,
                self.emit().constant(text),
            ];
            let accepted = self.emit().native(intrinsics::ACCEPT, &arguments);
            self.emit().apply(Op::Return, &[accepted])
        };
        self.bodies().set_body(id, given);
        self.report().move_to(at);
        let code = self.emit().code(Form::Function(id), &[]);
        Some(Declaration {
            code: Some(self.emit().retain(code)),
            ..declaration
        })
    }
}
