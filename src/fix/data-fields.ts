/** Each standard field that may hold any bytes, SOH included, follows a field that gives its length. */
const LENGTH_TAGS = [
  90, 93, 95, 212, 348, 350, 352, 354, 356, 358, 360, 362, 364, 445, 618, 621, 1184, 1277, 1280, 1282, 1397,
  1401, 1403, 1468,
];

/** Data fields above this tag belong to extension packs and to users. */
export const LAST_STANDARD_DATA_TAG = 1469;

const DATA_TAGS = new Int16Array(LAST_STANDARD_DATA_TAG);
for (const tag of LENGTH_TAGS) DATA_TAGS[tag] = tag === 93 ? 89 : tag + 1;

/** The data field whose length this field gives, or 0. */
export function dataTagAfter(lengthTag: number): number {
  return lengthTag > 0 && lengthTag < LAST_STANDARD_DATA_TAG ? DATA_TAGS[lengthTag] : 0;
}

/** The field that gives this data field's length, or 0. */
export function lengthTagOf(dataTag: number): number {
  const lengthTag = dataTag === 89 ? 93 : dataTag - 1;
  return dataTag > 0 && dataTagAfter(lengthTag) === dataTag ? lengthTag : 0;
}
