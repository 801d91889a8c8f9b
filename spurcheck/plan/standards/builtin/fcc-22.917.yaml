title: 47 CFR 22.917
edition: 2008 edition
description: Cellular transmitters in the United States, outside their channel.
mode: tx
scope: [{tuned: 824 to 849 MHz}, {tuned: 869 to 894 MHz}]  # 47 CFR 22.905

rules:
  # 43 + 10 log P dB below P watts is -13 dBm for every P. It holds outside the licensee's block.
  # A plan does not know that block, which may end at the edge of any channel.
  - {clause: (a), max_power: -13 dBm, outside_channel: true}
