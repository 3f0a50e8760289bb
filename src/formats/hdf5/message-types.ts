/** The kinds of message in an HDF5 object header, by their codes. */
export const MESSAGE_TYPES = {
  dataspace: 0x01,
  linkInfo: 0x02,
  datatype: 0x03,
  fillValue: 0x05,
  link: 0x06,
  externalFiles: 0x07,
  layout: 0x08,
  groupInfo: 0x0a,
  filters: 0x0b,
  attribute: 0x0c,
  continuation: 0x10,
  symbolTable: 0x11,
  attributeInfo: 0x15,
};

export type MessageName = keyof typeof MESSAGE_TYPES;

export const DEFLATE_FILTER = 1;
