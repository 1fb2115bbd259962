//! Movement, rotation and arrival.

use super::*;

const AT_MARK: [&str; 2] = ["ThrowerTarget,Object", "ThrowerObjectTargetName1,Mark"];

#[test]
fn a_set_velocity_flies_a_parabola() {
    let trace = throw(&["SetVelocity,on", "Velocity,<2,3,6>"], 1.0);
    assert_near(&trace.prop("P")["pos"], [3.0 + 2.0, 5.0 + 6.0 - GRAVITY / 2.0, -3.0], 0.03);
}

#[test]
fn a_local_vector_turns_with_the_prop_and_a_world_vector_does_not() {
    for (frame, expected) in [("Local", [-2.0, 3.0, -1.0]), ("World", [1.0, 3.0, -2.0])] {
        let card = ["SetVelocity,on", "Velocity,<1,2,3>", &format!("DirectionalVector,{frame}")];
        let trace = Stage { fields: "yaw: 90", ..Stage::of(&card) }.play(0.1, THROW);
        assert_near(&trace.one("throw")["vel"], expected, 1e-4);
    }
}

#[test]
fn throw_n_adds_impulse_n_to_the_velocity_whatever_the_mass_and_sets_spin_n() {
    let card = [
        "SetVelocity,on\nVelocity,<0,0,4>",
        "SetApplyImpulse,on\nApplyImpulse,<1,0,0>\nApplyImpulse2,<2,0,0>\nApplyImpulse3,<3,0,0>",
        "SetAngularVelocity,on\nAngularVelocity,<0,0,2>\nAngularVelocity2,<0,0,4>\nAngularVelocity3,<0,0,6>",
    ];
    for n in [1.0, 2.0, 3.0] {
        let trace = Stage { fields: "mass: 40", ..Stage::of(&card) }.play(1.0, &say(0.0, &format!("P%throw{n}")));
        assert_near(&trace.one("throw")["vel"], [n, 4.0, 0.0], 1e-4);
        assert_near(&trace.prop("P")["spin"], [0.0, 2.0 * n * 0.95, 0.0], 0.01);
    }
}

#[test]
fn values_behind_a_switch_that_is_off_do_nothing() {
    let card = ["Velocity,<1,0,0>", "ApplyImpulse,<1,0,0>", "AngularVelocity,<1,0,0>", "TargetOmega,<1,0,0>,1,1"];
    let trace = throw(&card, 0.5);
    assert_near(&trace.one("throw")["vel"], [0.0; 3], 0.0);
    assert_near(&trace.prop("P")["spin"], [0.0; 3], 0.0);
}

#[test]
fn target_omega_is_a_constant_spin_that_wins_over_angular_velocity() {
    let card = ["SetAngularVelocity,on\nAngularVelocity,<9,0,0>", "SetTargetOmega,on\nTargetOmega,<0,0,2>,3,0.5"];
    assert_near(&throw(&card, 0.8).prop("P")["spin"], [0.0, 2.0 * 3.0 * 0.5, 0.0], 0.01);
}

#[test]
fn moving_to_a_target_closes_the_distance_exponentially_and_overrides_the_velocity() {
    let card = [AT_MARK[0], AT_MARK[1], "SetMoveToTarget,on\nMoveToTargetTau,0.8", "SetVelocity,on\nVelocity,<0,0,9>"];
    assert_near(&throw(&card, 1.0).prop("P")["pos"], [11.0 - 8.0 * (-1.0_f64 / 0.8).exp(), 5.0, 0.0], 0.03);
}

#[test]
fn a_missing_target_is_said_and_nothing_is_thrown() {
    let trace = throw(&["SetMoveToTarget,on", AT_MARK[0], "ThrowerObjectTargetName1,Nobody"], 0.5);
    assert!(trace.all("throw").is_empty() && trace.said()[0].contains("Nobody"));
    assert_near(&trace.prop("P")["pos"], HOME, 0.0);
}

#[test]
fn arrival_is_tested_along_the_path_and_a_prop_left_physical_falls_from_rest() {
    let trace = throw(&[AT_MARK[0], AT_MARK[1], "AtTargetRange,1", "SetVelocity,on\nVelocity,<900,0,0>"], 0.5);
    assert_near(&trace.prop("P")["pos"], [10.0, 5.0 - GRAVITY / 2.0 * 0.5 * 0.5, 0.0], 0.12);
}

#[test]
fn arrival_actions_run_only_behind_their_gate() {
    let actions = "SetMatchPosAtTarget,on\nSetMatchRotAtTarget,on\nSetStopSpinAtTarget,on\nSetNonPhysAtTarget,on";
    let fly = |gate| throw(&[AT_MARK[0], AT_MARK[1], "SetMoveToTarget,on\nMoveToTargetTau,0.2", actions, gate], 1.0);
    let trace = fly("RangePostActions,on");
    assert_posed_as_mark(&trace);
    assert_eq!(trace.prop("P")["physical"], false);
    assert_eq!(fly("RangePostActions,off").prop("P")["physical"], true);
}

#[test]
fn the_player_makes_a_catch_unless_there_is_a_receiver() {
    let card = "SetMoveToTarget,on\nMoveToTargetTau,0.2\nThrowerTarget,Avatar\nThrowerAvatarTargetName,Ada
        RangePostActions,on\nAttachOnRange,on,5";
    assert_eq!(throw(&[card, "Receiver,0"], 1.0).prop("P")["attached"], worn_by("player", 5));
    assert_eq!(throw(&[card, "Receiver,2"], 1.0).prop("P")["attached"], worn_by("Ada", 2));
}

#[test]
fn a_boomerang_hovers_and_reverses_its_spin_and_a_ricochet_does_neither() {
    let route = "ThrowerObjectTargetName2,Far\nMoveToTargetTau,0.25\nSetTargetOmega,on\nTargetOmega,<0,0,1>,4,1
        RangePostActions,on\nSetNonPhysAtTarget,on\nBoomerang,on\nBoomHoverDelay,1";
    let first_leg = 0.25 * f64::ln(8.0 / 0.5);
    for (ricochet, hover, spin) in [("Richochet,off", 1.0, -4.0), ("Richochet,on", 0.0, 4.0)] {
        let card = [AT_MARK[0], AT_MARK[1], route, ricochet];
        let stage = Stage { props: r#"(name: "Far", shape: Ball(0.1), at: (10.5, 5, 9))"#, ..Stage::of(&card) };
        let trace =
            stage.play(3.0, &format!("{THROW}{}", reports(&[first_leg + hover / 2.0, first_leg + hover + 0.25])));
        let frames = trace.frames("P");
        assert_near(&frames[0]["pos"], [10.5, 5.0, 0.0], 0.05);
        assert_near(&frames[1]["pos"], [10.5, 5.0, 9.0 - 9.0 / 1_f64.exp()], 0.3);
        assert_near(&frames[1]["spin"], [0.0, spin, 0.0], 0.01);
        assert_near(&frames[2]["pos"], [10.5, 5.0, 9.0 - 0.5], 0.05);
    }
}

#[test]
fn the_matrix_divides_the_launch_velocity_and_then_freezes() {
    let matrix = "SetMatrix,on\nMatrixDelay,0.5\nMatrixSpeedFactor,4\nMatrixNonPhysAfterWait,0.5";
    let cues = format!("{THROW}{}", reports(&[0.7, 1.05]));
    let trace = Stage::of(&["SetVelocity,on\nVelocity,<4,0,8>", matrix]).play(2.0, &cues);
    assert_near(&trace.frames("P")[0]["vel"], [1.0, 2.0 - GRAVITY * 0.2, 0.0], 0.01);
    assert_eq!(history(&trace, "physical"), json!([true, false, false]));
    let by_impulse = Stage::of(&["SetApplyImpulse,on\nApplyImpulse,<4,0,8>", matrix]).play(1.1, &cues);
    assert_near(&by_impulse.prop("P")["vel"], [4.0, 8.0 - GRAVITY * 1.1, 0.0], 0.01);
}

#[test]
fn auto_return_puts_the_prop_back_and_cancels_its_pending_steps() {
    let card = ["SetVelocity,on\nVelocity,<2,0,-9>", "CollisionPostActions1,on\nDieOnCollide,on,1", "AutoReturn,1"];
    let trace = Stage::of(&card).play(3.0, &format!("{THROW}{}", reports(&[0.95, 1.0])));
    assert_eq!(history(&trace, "physical"), json!([true, false, false]));
    assert_near(&trace.prop("P")["pos"], HOME, 0.0);
}

#[test]
fn a_hidden_prop_shows_itself_in_mid_flight() {
    let stage = Stage { fields: "visible: false", ..Stage::of(&["ShowInMidFlightAfter,0.5"]) };
    assert_eq!(history(&stage.play(0.5, &format!("{THROW}(0.45, Report)")), "alpha"), json!([[0.0], [1.0]]));
}

#[test]
fn trace_writes_each_step_to_the_log_and_not_to_the_trace() {
    let [on, off] =
        ["TRACE,on", "TRACE,off"].map(|it| Stage::of(&[it]).write(1.2, THROW).run(&["simulate", "scene.ron"]));
    assert!(String::from_utf8_lossy(&on.stderr).contains("P: hit") && off.stderr.is_empty());
    assert_eq!(on.stdout, off.stdout);
}

#[test]
fn drag_takes_speed_as_its_square() {
    let stage = Stage { fields: "gravity: 0, throwing: (velocity: (0, 10, 0), air: (drag: 0.1))", ..Stage::default() };
    assert_near(&stage.play(1.0, THROW).prop("P")["vel"], [0.0, 0.0, -10.0 / (1.0 + 0.1 * 10.0)], 0.06);
}

#[test]
fn a_prop_in_the_hand_is_thrown_along_the_aim() {
    let stage = Stage {
        props: r#"(name: "Near", shape: Ball(0.2), at: (2, 2, 0), throwing: (velocity: (7, 0, 0)))"#,
        ..Stage::default()
    };
    let trace = stage.play(0.6, "(0.1, Grab), (0.2, Look((0, 3, -4))), (0.5, Use)");
    assert_near(&trace.one("throw")["vel"], [0.0, 7.0 * 0.6, -7.0 * 0.8], 1e-3);
}
