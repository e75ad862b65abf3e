// The names in the library of Photon 2 2.0.40. They tell stock names from misspelt ones when no library is given.
import type { UnbuiltKind } from "./kinds.js";

const words = (text: string): readonly string[] => text.trim().split(/\s+/);

export const STOCK_COMPONENTS = words(`
  photon_c3_mx7000 photon_c3_rx2700_47 photon_c3_rx2700_52 photon_c3_rx2700_58 photon_char15_pushbar photon_code3_xt3
  photon_code3_xt4 photon_code3_xt6 photon_fedsig_cn_signalmaster photon_fedsig_ils photon_fedsig_integrity_44
  photon_fedsig_integrity_51 photon_fedsig_jetsolaris photon_fedsig_legend photon_fedsig_mb1
  photon_fedsig_mb1_controller photon_fedsig_opticom795 photon_fedsig_scsb photon_fedsig_valor_44
  photon_fedsig_valor_51 photon_fedsig_valor_suv photon_fedsig_visionslr photon_fedsig_xstream_duo
  photon_fedsig_xstream_single photon_golight_2000gt photon_hud_default photon_pan_toughbookcf30 photon_par46_left
  photon_par46_right photon_setina_fpiu13 photon_setina_fpiu16 photon_siren_secondary photon_sm_liberty_ii_suv
  photon_sos_ford96t photon_sos_intersector_surf photon_sos_mpf3 photon_sos_mpf4 photon_sos_mpf4_bracket_x2
  photon_sos_mpf4_lic_h photon_sos_mpf4_lic_v photon_sos_mpf4_x4 photon_sos_mpf4x2 photon_sos_mpower_48
  photon_sos_mpower_55 photon_sos_mptc_x4 photon_sos_mptc_x6 photon_sos_mptc_x8 photon_sos_nergy photon_sos_nforce_48
  photon_sos_nforce_54 photon_sos_nforce_surface photon_sos_observe photon_sos_siren photon_sos_undercover
  photon_standard_2012impala photon_standard_2014f550 photon_standard_2017demon photon_standard_chevcap13
  photon_standard_chevcap91 photon_standard_fpis13 photon_standard_sgmchar15 photon_standard_sgmcvpi96
  photon_standard_sgmdodur21 photon_standard_sgmfpiu13 photon_standard_sgmfpiu20 photon_standard_smf15018
  photon_standard_smfpiu16 photon_whe_dominator_2 photon_whe_dominator_4 photon_whe_dominator_6
  photon_whe_dominator_8 photon_whe_edge photon_whe_inner_edge_left photon_whe_inner_edge_right
  photon_whe_inneredgexlp photon_whe_ion photon_whe_ion_spitfire photon_whe_ion_split photon_whe_ion_split_surface
  photon_whe_ion_split_surface_bracket photon_whe_ion_surface photon_whe_ion_surface_bracket photon_whe_legacy_44
  photon_whe_legacy_48 photon_whe_legacy_54 photon_whe_liberty_48 photon_whe_libertyii_48 photon_whe_par46_left
  photon_whe_par46_right photon_whe_tracer1 photon_whe_tracer2 photon_whe_tracer3 photon_whe_tracer4
  photon_whe_tracer5 photon_whe_tracer6 schmal_mpdc_sos_nforce_54 schmal_mpdc_test_nforce_54 siren_prototype`);

/** Each siren with the names of its sounds. */
export const STOCK_SIREN_SOUNDS: ReadonlyMap<string, readonly string[]> = new Map([
  ["code3_mastercomb", words("WAIL YELP HYPERYELP HILO AIRHORN MANUAL")],
  ["code3_z3", words("WAIL YELP HYPER HILO AIRHORN MANUAL")],
  ["dr_iqelitepro", words("WAIL YELP STINGER HILO AIRHORN MANUAL")],
  ["fedsig_omega90", words("WAIL YELP AIRHORN MANUAL")],
  ["fedsig_pathfinder_ssp", words("WAIL YELP PRIORITY HILO AIRHORN MANUAL")],
  ["fedsig_pathfinder_unitrol", words("WAIL YELP FUTURA ULTRAHILO HETRO HILO ALARM PCALL AIRHORN MANUAL")],
  ["fedsig_smartsiren", words("WAIL YELP PRIORITY HILO AIRHORN MANUAL")],
  ["fedsig_touchmaster_delta", words("WAIL YELP SCAN AIRHORN MANUAL")],
  ["motorola_spectra", words("WAIL YELP HILO AIRHORN MANUAL")],
  ["sos_nergy400", words("WAIL WAIL2 YELP YELP2 PIERCER SUPER_HILO HILO ALERT AIRHORN AIRHORN2 MANUAL PCALL")],
  ["whelen_295hfsa6", words("WAIL YELP PIERCER HILO AIRHORN MANUAL")],
  ["whelen_alpha", words("WAIL YELP PIERCER HILO MANUAL AIRHORN")],
  ["whelen_epsilon", words("WAIL YELP PIERCER HILO WARB WOOP WAIL_ALT YELP_ALT AIRHORN MANUAL")],
  ["whelen_epsilon_alt", words("WAIL YELP PIERCER HILO AIRHORN MANUAL")],
  ["whelen_gamma", words("WAIL YELP PIERCER AIRHORN MANUAL")],
  ["whelen_gamma_new", words("AIRHORN WAIL YELP PIERCER HILO")],
  ["whelen_ws295mp", words("WAIL YELP PIER HILO AIRHORN MANUAL")],
]);

export const STOCK_SIRENS: readonly string[] = [...STOCK_SIREN_SOUNDS.keys()];

const STOCK_COMMANDS = [
  ...words(`
    activate_lights_siren airhorn auxiliary_dual_toggle cut_cycle cycle_hold_directional cycle_siren
    cycle_warning_lights directional_center_out directional_left directional_off directional_right hazards
    hold_siren_cycle_tones hold_warning_cycle_modes left_signal manual_siren right_signal scene_forward scene_left
    scene_off scene_right signal_off toggle_cruise toggle_warning_lights toggle_warning_lights_m3 vehicle_lights
    vehicle_lights_auto vehicle_lights_cycle`),
  ...words("1 2 3 4 5 6 7 8").flatMap((tone) => [`toggle_siren_${tone}`, `toggle_siren2_${tone}`]),
];

/** The stock names of the other kinds. The game makes the input configuration "user" by itself. */
export const STOCK_NAMES = {
  Siren: STOCK_SIRENS,
  Command: STOCK_COMMANDS,
  InputConfiguration: words("default default_alt m3_override photon_classic user"),
  InteractionSound: words("click code3_z3s default fedsig sos_nergy whelen_cencom"),
  Schema: words("default default_child"),
} satisfies Record<UnbuiltKind, readonly string[]>;

/** The placeholder materials for a vehicle's own lights: those in Photon 2's files, and those that its wiki lists. */
export const VEHICLE_MATERIAL_FOLDER = "photon/vehicle/";
export const VEHICLE_MATERIALS = words(`
  bed_rc bra_rc bra_rl bra_rr drl_fl drl_fr fog_fl fog_fr halo_rl halo_rr hdl_fl hdl_fr hib_fl hib_fr lic mar_fl mar_fr
  mar_l1 mar_r1 mar_rl mar_rr misc_l1 misc_r1 rev_rl rev_rr sig_fl sig_fr sig_rl sig_rr tai_rb tai_rl tai_rr tai_ru`);
