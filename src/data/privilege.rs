//! What a player on a server may be allowed to do. The names are Luanti's where it has the same.

use super::scene::Cue;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Privilege {
    Interact,
    Shout,
    Give,
    Teleport,
    Creative,
    /// Filling, and the workshop's edits.
    Edit,
    Volley,
    /// Settings, and defining bows and arrows.
    Server,
    SetTime,
    Areas,
    Privs,
    Kick,
    Ban,
    /// Naming a file. It is only ever the privilege of someone who sits at the machine.
    Files,
}

impl Privilege {
    /// What every guest starts with.
    pub const USUAL: [Self; 2] = [Self::Interact, Self::Shout];

    pub const GRANTABLE: [Self; 13] = {
        use Privilege::*;
        [Interact, Shout, Give, Teleport, Creative, Edit, Volley, Server, SetTime, Areas, Privs, Kick, Ban]
    };

    pub fn name(self) -> &'static str {
        match self {
            Self::Interact => "interact",
            Self::Shout => "shout",
            Self::Give => "give",
            Self::Teleport => "teleport",
            Self::Creative => "creative",
            Self::Edit => "edit",
            Self::Volley => "volley",
            Self::Server => "server",
            Self::SetTime => "settime",
            Self::Areas => "areas",
            Self::Privs => "privs",
            Self::Kick => "kick",
            Self::Ban => "ban",
            Self::Files => "files",
        }
    }

    /// The one that a cue needs. What a line of chat needs depends on what it says.
    pub fn of(cue: &Cue) -> Option<Self> {
        use Cue::*;
        match cue {
            As(_, cue) => Self::of(cue),
            // Letting go is always allowed, so that nothing stays held when the privilege is taken away.
            Hold(false) | HoldPlace(false) => None,
            Use | Hold(_) | Place | HoldPlace(_) | Grab | Drop(_) | Craft(_) | Take(_) | Discard(_) | Animate(..) => {
                Some(Self::Interact)
            }
            Catch | WindUp(_) | Turn(..) | Spin(..) => Some(Self::Interact),
            PutJoint(_) | Restore => Some(Self::Edit),
            Fill { .. } | Put(_) | PutDummy(_) | Remove(_) | Equip(..) | Rebuild => Some(Self::Edit),
            MoveCamera { .. } | Follow(_) | Music(_) | Palette(_) | Announce(..) => Some(Self::Edit),
            Volley { .. } => Some(Self::Volley),
            Set(..) | Bow(..) | Arrow(..) => Some(Self::Server),
            Look(_) | Walk(..) | Jump(_) | Sneak(_) | Sprint(_) | Fly(_) | Select(_) | Move(..) | MoveSome(..) => None,
            Say(_) | Shirt(_) | Report | Survey { .. } | Still | Join(_) | Leave(_) | Lag(_) | Guest { .. } => None,
        }
    }
}
