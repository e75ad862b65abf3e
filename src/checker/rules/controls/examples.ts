// Builds the Lua around the examples of the rules about commands and input configurations.

export const commandWith = (action: string): string =>
  `Photon2.RegisterCommand( { Name = "party", Title = "Party", Category = "Emergency",\n  OnPress = { ${action} } } )`;

export const configurationWith = (keys: string): string =>
  `Photon2.RegisterInputConfiguration( { Name = "mine",\n  ${keys} } )`;
