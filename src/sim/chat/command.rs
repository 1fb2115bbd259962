//! The table of slash commands, and `/help`. Each command is a system of its own.

use bevy::{ecs::system::SystemId, prelude::*};

use crate::{
    data::{
        privilege::Privilege,
        text::words::{self, Unknown},
    },
    sim::{actor::Actors, intent::AddRule, journal::Announce, privileges::Permissions, refusal::Refusal},
};

pub(super) fn plugin(app: &mut App) {
    let usage =
        Usage { name: "help", arguments: "[COMMAND]", help: "Lists the commands, or explains one.", needs: None };
    app.init_resource::<ChatCommands>().add_rule(dispatch).add_chat_command(usage, help);
}

const PALETTE_HELP: &str = "NAME%throw1: Throws a prop. It also obeys show, hide, flasher, attach, reset and more.";

/// Both the answer and the refusal are said to the actor.
pub type Answer = Result<String, Refusal>;

pub struct Invocation {
    pub actor: Entity,
    /// What follows the command's name.
    pub text: String,
}

#[derive(Clone, Copy)]
pub struct Usage {
    pub name: &'static str,
    pub arguments: &'static str,
    pub help: &'static str,
    pub needs: Option<Privilege>,
}

pub trait AddChatCommand {
    /// `/help` lists the commands in the order in which they were added.
    fn add_chat_command<M>(
        &mut self,
        usage: Usage,
        system: impl IntoSystem<In<Invocation>, Answer, M> + 'static,
    ) -> &mut Self;
}

impl AddChatCommand for App {
    fn add_chat_command<M>(
        &mut self,
        usage: Usage,
        system: impl IntoSystem<In<Invocation>, Answer, M> + 'static,
    ) -> &mut Self {
        let system = self.register_system(system);
        self.world_mut().resource_mut::<ChatCommands>().0.push(ChatCommand { usage, system });
        self
    }
}

struct ChatCommand {
    usage: Usage,
    system: SystemId<In<Invocation>, Answer>,
}

#[derive(Resource, Default)]
struct ChatCommands(Vec<ChatCommand>);

impl ChatCommands {
    fn find(&self, name: &str) -> Result<&ChatCommand, Unknown> {
        let found = self.0.iter().find(|command| words::same_word(command.usage.name, name));
        found.ok_or_else(|| words::unknown("command", name, self.0.iter().map(|command| command.usage.name)))
    }
}

#[derive(EntityEvent)]
pub(super) struct RunCommand {
    #[event_target]
    pub actor: Entity,
    pub name: String,
    pub rest: String,
}

fn dispatch(
    request: On<RunCommand>,
    table: Res<ChatCommands>,
    actors: Actors,
    permissions: Permissions,
    mut commands: Commands,
) -> Result<(), Refusal> {
    let &ChatCommand { usage, system } = table.find(&request.name)?;
    permissions.require(request.actor, usage.needs)?;
    let invocation = Invocation { actor: request.actor, text: request.rest.clone() };
    let to = actors.name(request.actor);
    commands.queue(move |world: &mut World| -> Result {
        let text = world.run_system_with(system, invocation)?.unwrap_or_else(|refusal| refusal.to_string());
        world.trigger(Announce { to, text });
        Ok(())
    });
    Ok(())
}

fn help(In(invocation): In<Invocation>, table: Res<ChatCommands>) -> Answer {
    let explain = |ChatCommand { usage, .. }: &ChatCommand| {
        let form = format!("/{} {}", usage.name, usage.arguments);
        format!("{}: {}", form.trim_end(), usage.help)
    };
    if !invocation.text.is_empty() {
        return Ok(explain(table.find(invocation.text.trim_start_matches('/'))?));
    }
    let lines: Vec<_> = table.0.iter().map(explain).chain([PALETTE_HELP.to_owned()]).collect();
    Ok(lines.join("\n"))
}
