//! Opens the local game to others, and closes it again.

use std::{
    io,
    net::{IpAddr, Ipv4Addr, SocketAddr, UdpSocket},
};

use bevy::prelude::*;

use super::{
    game::{LocalGame, Step},
    guest::Arriving,
};
use crate::{
    client::{
        company::{Company, Invitation, Link, Meet},
        draft::Draft,
        playing_as::PlayingAs,
        profile::Profile,
    },
    data::scene::Cue,
    net::{Hosting, Server},
};

pub(super) fn plugin(app: &mut App) {
    let systems = (start_or_stop, list_players).chain().run_if(resource_exists::<LocalGame>);
    app.add_systems(Update, systems.in_set(Step::Host));
}

/// It is reserved for examples, so the way to it is the way out of this machine.
const ELSEWHERE: (Ipv4Addr, u16) = (Ipv4Addr::new(192, 0, 2, 1), 9);

fn start_or_stop(
    mut requests: MessageReader<Meet>,
    mut local: ResMut<LocalGame>,
    mut company: ResMut<Company>,
    draft: Res<Draft>,
    player: Res<PlayingAs>,
    profile: Res<Profile>,
    mut commands: Commands,
) {
    for request in requests.read() {
        match request {
            Meet::Host(invitation) if local.server.is_none() => {
                commands.remove_resource::<Arriving>();
                *company = Company::default();
                match Server::start(hosting(invitation, &draft, &player), &mut local.game) {
                    Ok(mut server) => {
                        if let Some(shirt) = profile.shirt {
                            server.give(&mut local.game, Cue::Shirt(shirt));
                        }
                        company.link = Link::Hosting(address_to_tell(server.address()));
                        local.server = Some(server);
                    }
                    Err(cause) => company.host_error = Some(cause),
                }
            }
            Meet::StopHosting => local.stop_hosting(),
            _ => {}
        }
    }
}

fn hosting(invitation: &Invitation, draft: &Draft, host: &PlayingAs) -> Hosting {
    let Invitation { address, password, is_open } = invitation.clone();
    let world = draft.opening.world.clone();
    Hosting { address, password, is_open, admins: Vec::new(), world, host: Some(host.0.clone()) }
}

fn address_to_tell(listening: SocketAddr) -> SocketAddr {
    if !listening.ip().is_unspecified() {
        return listening;
    }
    own_address().map_or(listening, |ip| SocketAddr::new(ip, listening.port()))
}

/// Connecting a UDP socket only chooses a route. Nothing is sent.
fn own_address() -> io::Result<IpAddr> {
    let socket = UdpSocket::bind((Ipv4Addr::UNSPECIFIED, 0))?;
    socket.connect(ELSEWHERE)?;
    Ok(socket.local_addr()?.ip())
}

fn list_players(local: Res<LocalGame>, mut company: ResMut<Company>) {
    company.players = local.server.as_ref().map(Server::players).unwrap_or_default();
    if local.server.is_none() {
        company.link = Link::Alone;
    }
}
