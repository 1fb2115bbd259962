//! Brings the state of an older format up to date. Each step works on the JSON, and so never changes once released.

use serde_json::{Value, json};

use super::{error::Damage, state::State};

/// The format that this game writes. It reads this one and every one before it.
pub(super) const FORMAT: u32 = 2;

/// From format 1, each to the next. None if the state is not of the shape that its format gives.
const STEPS: [fn(&mut Value) -> Option<()>; FORMAT as usize - 1] = [to_several_players];

pub(super) fn upgrade(mut state: Value, format: u32) -> Result<State, Damage> {
    for step in STEPS.iter().skip(format.saturating_sub(1) as usize) {
        step(&mut state).ok_or(Damage::Structure)?;
    }
    serde_json::from_value(state).map_err(Damage::unreadable)
}

/// Format 1 has one player, who did everything and is called `player`.
fn to_several_players(state: &mut Value) -> Option<()> {
    const PLAYER: &str = "player";
    let state = state.as_object_mut()?;
    let (mut players, mut dummies) = (Vec::new(), Vec::new());
    let own = state.remove("player")?;
    for entry in state.remove("figures")?.as_array()? {
        let (name, figure, old) = (entry.get(0)?, entry.get(1)?, entry.get(2)?);
        let last_blows = old.get("last_hit").filter(|t| !t.is_null()).map_or(json!({}), |t| json!({ PLAYER: t }));
        let health = json!({ "hp": old["hp"], "armour": old["armour"], "last_blows": last_blows });
        if name != PLAYER {
            dummies.push(json!({ "name": name, "figure": figure, "health": health }));
            continue;
        }
        let mode = match own["creative"].as_bool()? {
            true => json!({ "Creative": { "is_flying": own["flying"] } }),
            false => json!("Survival"),
        };
        players.push(json!({
            "name": name, "figure": figure, "health": health, "mode": mode,
            "velocity": own["velocity"], "home": own["home"], "slots": own["slots"], "selected": own["selected"],
        }));
    }
    state.insert("players".into(), players.into());
    state.insert("dummies".into(), dummies.into());
    let storage = state.remove("baggage").unwrap_or(json!(""));
    state.insert("mod_storage".into(), storage);
    for payload in state.get_mut("projectiles")?.as_array_mut()? {
        payload.as_object_mut()?.insert("shooter".into(), json!(PLAYER));
    }

    let props = state.get_mut("props")?;
    for prop in props.get_mut("present")?.as_array_mut()? {
        let prop = prop.as_object_mut()?;
        prop.insert("thrown_by".into(), json!(PLAYER));
        if prop.get("stance")? == "Carried" {
            prop.insert("stance".into(), json!({ "Carried": { "by": PLAYER } }));
        }
    }
    for jobs in props.get_mut("agenda")?.as_object_mut()?.values_mut() {
        for job in jobs.as_array_mut()? {
            *job = json!({ "prop": job.get(0)?, "task": job.get(1)?, "by": PLAYER });
        }
    }
    Some(())
}
