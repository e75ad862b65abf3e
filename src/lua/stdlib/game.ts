// Lists the globals of Garry's Mod that we do not model. Using one is no mistake, and gives an unknown value.
import type { Span } from "../../base/source.js";
import { GameValue, type GameTraits, isUnknown } from "../game-value.js";
import { type Call, describe, isTruthy, LuaError, typeOf } from "../values.js";

const words = (text: string): Set<string> => new Set(text.trim().split(/\s+/));

const LIBRARIES = words(`
  achievements ai baseclass cam chat cleanup concommand constraint construct controlpanel cookie coroutine cvars debug
  debugoverlay derma dragndrop draw drive duplicator effects engine ents file game gameevent gamemode gmod gui halo hook
  http input jit killicon language list markup matproxy menubar mesh navmesh net notification numpad os package
  permissions physenv player player_manager presets properties render resource saverestore scripted_ents search sound
  spawnmenu sql steamworks surface system team timer umsg undo usermessage utf8 util vgui video weapons widgets`);

const FUNCTIONS = words(`
  AccessorFunc AddConsoleCommand AddCSLuaFile AddOriginToPVS AddWorldTip AngleRand BroadcastLua ClientsideModel
  ClientsideRagdoll ClientsideScene collectgarbage ColorRand ColorToHSL ColorToHSV ConVarExists
  CreateClientConVar CreateConVar CreateMaterial CreateParticleSystem CreateSound CreateSprite CurTime DamageInfo DebugInfo
  DEFINE_BASECLASS Derma_Message Derma_Query Derma_StringRequest DermaMenu DisableClipping DrawBloom DrawColorModify
  DrawMaterialOverlay DrawMotionBlur DrawSharpen DrawSunbeams DynamicLight DynamicMaterial EffectData EmitSentence
  EmitSound Entity Error ErrorNoHalt ErrorNoHaltWithStack EyeAngles EyePos EyeVector FindMetaTable FrameNumber FrameTime
  gcinfo GetConVar GetConVarNumber GetConVarString getfenv GetHostName GetHUDPanel GetRenderTarget GetRenderTargetEx
  GetViewEntity HexToColor HSLToColor HTTP HWBToColor IncludeCS isentity IsEntity IsFirstTimePredicted ismatrix IsMounted
  ispanel IsUselessModel Label LerpAngle Localize LocalPlayer Matrix Mesh module MsgAll NamedColor newproxy NumModelSkins
  OrderVectors Particle ParticleEffect ParticleEffectAttach ParticleEmitter Player PrecacheParticleSystem PrintMessage
  ProjectedTexture ProtectedCall RandomPairs RealFrameTime RealTime RecipientFilter RegisterMetaTable RenderAngles require
  RunConsoleCommand SafeRemoveEntity SafeRemoveEntityDelayed ScreenScale ScreenScaleH ScrH ScrW
  ServerLog SetClipboardText setfenv SoundDuration SQLStr STNDRD SysTime TimedCos TimedSin TypeID UnPredictedCurTime
  VectorRand WorldToLocal`);

const VALUES = words(
  "GAMEMODE GM NULL VERSION VERSIONSTR BRANCH NETVERSIONSTR MENU_DLL CLIENT_DLL GAME_DLL _VERSION TEXFILTER SCREENFADE SENSORBONE",
);

/** These may run code or change a table that they are given. */
const WRITERS = words("AccessorFunc coroutine debug OrderVectors ProtectedCall setfenv");

/** Component files use these two families, so they are listed in full and a misspelt one is found. */
const RENDER_CONSTANT =
  /^RENDER(?:GROUP_(?:BOTH|OPAQUE(?:_BRUSH|_HUGE)?|OTHER|STATIC(?:_HUGE)?|TRANSLUCENT|VIEWMODEL(?:_TRANSLUCENT)?)|MODE_(?:ENVIRON?MENTAL|GLOW|NONE|NORMAL|TRANS(?:ADD|ADDFRAMEBLEND|ALPHA|ALPHADD|COLOR|TEXTURE)|WORLDGLOW))$/;
const CONSTANT_FAMILIES = `
  ACT BLEND BLENDFUNC BLOOD_COLOR BONE BOX CHAN COLLISION_GROUP CONTENTS CREATERENDERTARGETFLAGS DMG
  DOF EF EFL FCVAR FL FORCE FSOLID FVPHYSICS GESTURE_SLOT HITGROUP HUD HULL IMAGE_FORMAT IN JOYSTICK KEY MASK MAT MATERIAL
  MOUSE MOVECOLLIDE MOVETYPE NOTIFY OBS_MODE PATTACH PLAYERANIMEVENT RT_SIZE SF SIM SND SNDLVL SOLID
  STENCIL STENCILCOMPARISONFUNCTION STENCILOPERATION STEPSOUNDTIME STUDIO SURF TEAM TEXFILTER TEXT_ALIGN TRACER
  TRANSMIT TYPE USE`;
/** Sound levels end in small letters, as in SNDLVL_75dB. */
const OTHER_CONSTANT = new RegExp(
  `^(?:(?:${[...words(CONSTANT_FAMILIES)].join("|")})_[A-Z\\d_]+|SNDLVL_\\d+dB|kRenderFx\\w+)$`,
);
const GLOBAL_ACCESSOR = /^[GS]etGlobal2?(?:Angle|Bool|Entity|Float|Int|String|Var|Vector)$/;

function loadMaterial({ args: [path, options], spans }: Call): GameTraits {
  const help = 'write it like Material( "my_addon/lamp.png", "smooth" )';
  if (!isUnknown(path) && typeOf(path) !== "string" && typeOf(path) !== "number")
    throw new LuaError(`Material needs a path as text, not ${describe(path)}`, spans[0], help);
  if (isTruthy(options) && !isUnknown(options) && typeOf(options) !== "string")
    throw new LuaError(`Material needs its options as text, not ${describe(options)}`, spans[1], help);
  return { type: "IMaterial" };
}

function traitsOf(name: string): GameTraits | undefined {
  const mayWrite = WRITERS.has(name);
  if (name === "Material") return { type: "function", result: loadMaterial };
  if (LIBRARIES.has(name)) return { type: "library", mayWrite };
  if (FUNCTIONS.has(name) || GLOBAL_ACCESSOR.test(name)) return { type: "function", mayWrite };
  if (RENDER_CONSTANT.test(name) || OTHER_CONSTANT.test(name)) return { type: "number" };
  return VALUES.has(name) ? {} : undefined;
}

export function gameGlobal(name: string, at: Span): GameValue | undefined {
  const traits = traitsOf(name);
  return traits && GameValue.global(name, at, traits);
}
