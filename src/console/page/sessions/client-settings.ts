import type { Door } from '../../server/overview';

/** What a client needs, with a usual value wherever the venue leaves the choice open. */
function chosen({ compId, version }: Door): { compId: string; beginString: string; applVersion?: string } {
  const isFixt = version?.startsWith('FIX.5');
  return {
    compId: compId ?? 'BROKER',
    beginString: isFixt ? 'FIXT.1.1' : (version ?? 'FIX.4.4'),
    applVersion: isFixt ? version! : undefined,
  };
}

function quickFix(door: Door, host: string, resets: boolean): string {
  const { compId, beginString, applVersion } = chosen(door);
  return [
    '[SESSION]',
    'ConnectionType=initiator',
    `BeginString=${beginString}`,
    ...(applVersion ? [`DefaultApplVerID=${applVersion}`] : []),
    `SenderCompID=${compId}`,
    `TargetCompID=${door.venueCompId}`,
    `SocketConnectHost=${host}`,
    `SocketConnectPort=${door.port}`,
    'HeartBtInt=30',
    'StartTime=00:00:00',
    'EndTime=00:00:00',
    `ResetOnLogon=${resets ? 'Y' : 'N'}`,
    'FileStorePath=store',
    `# Legs need a dictionary: fix-venue dictionary ${applVersion ?? beginString}`,
    'UseDataDictionary=N',
  ].join('\n');
}

const APPL_VER_IDS: Readonly<Record<string, string>> = {
  'FIX.5.0': '7',
  'FIX.5.0SP1': '8',
  'FIX.5.0SP2': '9',
};

function jspurefix(door: Door, host: string, resets: boolean): string {
  const { compId, beginString, applVersion } = chosen(door);
  const dictionary = applVersion ? 'qf50sp2' : `qf${beginString.replace(/\D/g, '')}`;
  const text = JSON.stringify;
  return [
    '{',
    '  "application": {',
    '    "type": "initiator", "name": "client",',
    `    "protocol": "ascii", "dictionary": "${dictionary}",`,
    `    "tcp": { "host": ${text(host)}, "port": ${door.port} }`,
    '  },',
    `  "BeginString": "${beginString}",`,
    ...(applVersion ? [`  "Logon": { "DefaultApplVerID": "${APPL_VER_IDS[applVersion]}" },`] : []),
    `  "SenderCompId": ${text(compId)},`,
    `  "TargetCompID": ${text(door.venueCompId)},`,
    '  "HeartBtInt": 30,',
    `  "ResetSeqNumFlag": ${resets}`,
    '}',
  ].join('\n');
}

/** A client's settings file, by the name of its engine. With `resets`, each Logon starts again at 1. */
export const CLIENT_SETTINGS: Readonly<Record<string, typeof quickFix>> = {
  QuickFIX: quickFix,
  jspurefix,
};
