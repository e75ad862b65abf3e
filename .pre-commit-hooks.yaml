- id: photonc
  name: photonc
  description: Checks Photon 2 component and vehicle files.
  entry: photonc check
  language: node
  files: (?i)\.(lua|mdl)$|(^|/)photonc\.json$
  # A change to one component can break the vehicles and components that build on it, so the whole addon is checked.
  pass_filenames: false
