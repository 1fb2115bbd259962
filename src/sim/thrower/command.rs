//! Obeys palette commands.

use std::ops::RangeInclusive;

use bevy::{ecs::system::SystemParam, prelude::*};

use super::{
    agenda::Task,
    home::{BringBack, GoHome, Reset},
    moves::Moving,
    prompt::Prompt,
    requests::{Interrupt, Obey},
    script::{Script, Scripts},
    target::Targets,
    wind_up::WindUp,
};
use crate::{
    data::{
        limits,
        palette::{Command, Order},
        scene::PropEntry,
        text::words,
    },
    sim::{
        clock::Tick,
        joint::{Joints, Mend, Snap},
        journal::Journal,
        names::Names,
        prop::{Absence, AbsentProps, Looks, Prop, PutAway, Stance},
        refusal::Refusal,
    },
};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(obey);
}

/// The props that a command may be for.
#[derive(SystemParam)]
struct Addressees<'w, 's> {
    names: Res<'w, Names>,
    scripts: Scripts<'w, 's>,
    present: Query<'w, 's, (&'static Prop, &'static Stance, &'static mut Looks)>,
    targets: Targets<'w, 's>,
    joints: Joints<'w, 's>,
    absent: Res<'w, AbsentProps>,
    now: Res<'w, Tick>,
    commands: Commands<'w, 's>,
}

fn obey(order: On<Obey>, mut addressees: Addressees, mut journal: Journal) {
    if let Err(refusal) = addressees.obey(&order) {
        journal.tell(order.by.clone(), refusal);
    }
}

impl Addressees<'_, '_> {
    fn obey(&mut self, request: &Obey) -> Result<(), Refusal> {
        let order = Order::parse(&request.line)?;
        if let Command::Animate { animation, delay } = order.command {
            self.commands.trigger(Prompt {
                figure: order.prop.into(),
                animation: animation.into(),
                delay,
                by: request.by.clone(),
            });
            return Ok(());
        }
        let entity = self.names.find(order.prop, |entity| self.present.contains(entity));
        if entity.is_none()
            && let Some(joint) = self.joints.find(order.prop)
        {
            return self.work_joint(joint, &order, request);
        }
        match entity.and_then(|entity| self.scripts.run_by(entity, request.by.clone())) {
            Some(script) => self.carry_out(script, order.command),
            None => self.reach_absent(&order, request),
        }
    }

    fn carry_out(&mut self, script: Script, command: Command) -> Result<(), Refusal> {
        let entity = script.prop;
        let Ok((prop, stance, mut looks)) = self.present.get_mut(entity) else { return Ok(()) };
        prop.allow(&script.name, script.by.as_ref())?;
        if matches!(command, Command::Throw(_) | Command::Attach { .. } | Command::Move(_) | Command::GoHome) {
            stance.allow_taking(&script.name, script.by.as_ref())?;
        }
        let t = self.now.seconds();
        match command {
            Command::Throw(number) => self.commands.trigger(WindUp { script, number }),
            Command::Show { shown, link, delay } => {
                let link = find_link(&prop.pattern.entry, link)?;
                self.commands.trigger(script.after(delay, Task::Show { link, shown }));
            }
            Command::Fade { shown, link, seconds } => {
                looks.fade(find_link(&prop.pattern.entry, link)?, shown, seconds, t);
            }
            Command::Flash(flasher) => looks.flasher = flasher.map(|flasher| (flasher, t)),
            Command::Attach { point, wearer } => {
                let named = (!wearer.is_empty()).then(|| self.targets.figure(&wearer.into())).transpose();
                let named = named.map_err(|cause| Refusal::NotCaught { prop: script.name, cause })?;
                self.commands.trigger(Interrupt { prop: entity });
                self.commands.entity(entity).insert(Stance::worn(named.unwrap_or(script.player), point));
            }
            Command::Detach => self.commands.trigger(PutAway { prop: entity, why: Absence::Detached }),
            Command::Die => self.commands.entity(entity).despawn(),
            Command::Move(numbers) => {
                let numbers = moves_among(numbers, &prop.pattern.entry)?;
                self.commands.trigger(Interrupt { prop: entity });
                self.commands.entity(entity).insert((Stance::Frozen, Moving::new(numbers, script.by)));
            }
            Command::GoHome => self.commands.trigger(GoHome { prop: entity }),
            Command::Color(color) => looks.color = color,
            Command::Scale(factor) => {
                let side = f64::from(prop.pattern.entry.longest_side());
                words::within(
                    side * f64::from(factor),
                    &(*limits::SIZE.start()..=side.max(limits::MOVING_SIZE.into())),
                )
                .map_err(|_| Refusal::NotScaled { prop: script.name })?;
                looks.scale = factor;
            }
            Command::Release => self.joints.of(&script.name).for_each(|joint| self.commands.trigger(Snap { joint })),
            Command::Animate { .. } => {}
            Command::Reset => self.commands.trigger(Reset { prop: entity }),
        }
        Ok(())
    }

    /// `release` lets a joint go, and `reset` puts its whole contraption back.
    fn work_joint(&mut self, joint: Entity, order: &Order, request: &Obey) -> Result<(), Refusal> {
        let (props, joints) = self.joints.contraption(joint);
        for name in &props {
            let prop = self.names.get(name).and_then(|prop| self.present.get(prop).ok());
            prop.map_or(Ok(()), |(prop, ..)| prop.allow(name, request.by.as_ref()))?;
        }
        match order.command {
            Command::Release => self.commands.trigger(Snap { joint }),
            Command::Reset => {
                for name in props {
                    match self.names.get(&name) {
                        Some(prop) => self.commands.trigger(Reset { prop }),
                        None if self.absent.get(&name).is_some_and(|it| it.why == Absence::Stored) => {}
                        None => self.commands.trigger(BringBack(name)),
                    }
                }
                joints.into_iter().for_each(|joint| self.commands.trigger(Mend { joint }));
            }
            _ => return Err(Refusal::NoProp { prop: order.prop.into() }),
        }
        Ok(())
    }

    /// `reset` and `attach` also reach a prop that was detached or broken, and bring it back.
    fn reach_absent(&mut self, order: &Order, request: &Obey) -> Result<(), Refusal> {
        let Some((name, absent)) = self.absent.find(order.prop) else {
            if order.command == Command::Release {
                return Err(Refusal::NoJoint { joint: order.prop.into() });
            }
            let props = self.names.iter().filter(|&(_, entity)| self.present.contains(entity));
            return Err(words::unknown("prop", order.prop, props.map(|(name, _)| &**name)).into());
        };
        if absent.why == Absence::Stored {
            return Err(Refusal::Stored { prop: name.clone() });
        }
        absent.prop.allow(name, request.by.as_ref())?;
        if !matches!(order.command, Command::Reset | Command::Attach { .. }) {
            return Err(Refusal::Absent { prop: name.clone() });
        }
        self.commands.trigger(BringBack(name.clone()));
        self.commands.trigger(request.clone());
        Ok(())
    }
}

/// `move0` asks for more than any card has. Any other number must be on it.
fn moves_among(numbers: RangeInclusive<u16>, entry: &PropEntry) -> Result<RangeInclusive<u16>, Refusal> {
    let moves = entry.moving.as_ref().map_or(0, |card| card.moves.len() as u16);
    let last = if *numbers.end() == u16::MAX { moves } else { *numbers.end() };
    match moves {
        0 => Err(Refusal::NoMoves { prop: entry.name.clone() }),
        _ if last > moves => Err(Refusal::NoMove { prop: entry.name.clone(), number: last, moves }),
        _ => Ok(*numbers.start()..=last),
    }
}

/// The index of a link from 0, or none for all of them.
fn find_link(entry: &PropEntry, link: &str) -> Result<Option<usize>, Refusal> {
    if words::same_word(link, "ALL") {
        return Ok(None);
    }
    let named = entry.parts.iter().position(|part| words::same_word(&part.name, link));
    match (named, link.parse::<usize>()) {
        (Some(part), _) => Ok(Some(part + 1)),
        (_, Ok(0)) if entry.parts.is_empty() => Ok(Some(0)),
        (_, Ok(number)) if (1..=entry.parts.len() + 1).contains(&number) => Ok(Some(number - 1)),
        (_, Ok(link)) => Err(Refusal::NoLink { prop: entry.name.clone(), link, links: entry.parts.len() + 1 }),
        _ => Ok((words::same_word(link, "ONE") || words::same_word(link, &entry.name)).then_some(0)),
    }
}
