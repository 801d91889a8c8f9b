title: 47 CFR 24.238
edition: 2021 edition
description: Broadband PCS transmitters in the United States, outside their channel.
mode: tx
scope: [{tuned: 1850 to 1915 MHz}, {tuned: 1930 to 1995 MHz}]  # 47 CFR 24.229

rules:
  # 43 + 10 log P dB below P watts is -13 dBm for every P. It holds outside the licensee's block.
  # A plan does not know that block, which may end at the edge of any channel.
  - {clause: (a), max_power: -13 dBm, outside_channel: true}
