// An addon with a siren speaker, two sirens and their sounds.
import { COMPONENTS, folder, VEHICLES } from "./files.js";
import { HEADER } from "./sources.js";
import { cueChunk, mp3Bytes, pcm, wavBytes } from "./wav.js";

export const SIRENS = "lua/photon-v2/library/sirens";

const SPEAKER = `${HEADER}COMPONENT.Class = "Siren"
COMPONENT.Siren = "alpha"
COMPONENT.Model = "models/speaker.mdl"
COMPONENT.Templates = { Sound = { Horn = {} } }
COMPONENT.Elements = { { "Horn", Tone = "T1" }, { "Horn", Tone = "T2" }, { "Horn", Tone = "AIR" } }
COMPONENT.StateMap = "[ON] 1 2 3"
COMPONENT.Segments = { Siren = { Frames = { "1", "2", "3" }, Sequences = { T1 = { 1 }, T2 = { 2 }, AIR = { 3 } } } }
COMPONENT.Inputs = {
  ["Emergency.Siren"] = { T1 = { Siren = "T1" }, T2 = { Siren = "T2" } },
  ["Emergency.SirenOverride"] = { AIR = { Siren = "AIR" } },
}
`;

const TONES = `Photon2.RegisterSiren( { Name = "alpha", Sounds = {
  WAIL = { Sound = "wail.wav", Default = "T1" },
  YELP = { Sound = ")Yelp.wav", Default = "T2", Label = "YLP" },
  HORN = { Sound = "horn.mp3", Default = "AIR" },
} } )
Photon2.RegisterSiren( { Name = "beta", Sounds = { HILO = { Sound = "hilo.wav", Default = "T1" } } } )
`;

const looping = (level) => wavBytes({ data: pcm(Array(4410).fill(level)), after: [cueChunk(441)] });

/** `speaker` is Lua that follows the speaker's own. With `entries`, there is a vehicle too, which `vehicle` adds to. */
export const speakerAddon = ({ speaker = "", entries, vehicle = "", files = {} } = {}) =>
  folder({
    [`${COMPONENTS}/speaker.lua`]: SPEAKER + speaker,
    [`${SIRENS}/tones.lua`]: TONES,
    ...(entries && {
      [`${VEHICLES}/car.lua`]: `if Photon2.ReloadVehicleFile() then return end
local VEHICLE = Photon2.LibraryVehicle()
VEHICLE.Title = "Car"
VEHICLE.Vehicle = "Jeep"
VEHICLE.Category = "Tests"
VEHICLE.Equipment = { { Category = "Siren", Options = { { Option = "Fitted", Components = { ${entries
        .map((entry) => `{ Component = "speaker", Position = Vector(), Angles = Angle(), ${entry} }`)
        .join(", ")} } }, { Option = "None" } } } }
${vehicle}`,
    }),
    "sound/wail.wav": looping(1000),
    "sound/yelp.wav": looping(2000),
    "sound/hilo.wav": looping(3000),
    "sound/horn.mp3": mp3Bytes(),
    ...files,
  });
