name: Hidden Bits
uuid: d08015d4-2e9c-4cbd-89cf-b5da2c8ffbc2
source: strecon
license: permission
rights_owner: The strecon contributors
validation: custom interactive
validator_flags: --budget 12 --max-query-length 2001
