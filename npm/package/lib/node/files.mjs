/**
 * WASI's calls for files, on `node:fs`. This is no sandbox: the module is given the root, and
 * reaches all that the native command could. Only the calls that es4c makes are here.
 */

import fs from "node:fs";
import { BAD_DESCRIPTOR } from "../instance.mjs";
import { numberOf, systemError } from "./errors.mjs";
import { isDevice, paths } from "./paths.mjs";

/** @import { Memory, SystemCalls } from "../instance.mjs" */

/**
 * Anything that a descriptor can stand for.
 * @typedef {object} Handle
 * @property {number} type
 * @property {(into: Uint8Array) => number} [read]
 * @property {(bytes: Uint8Array) => number} [write]
 * @property {number} [file] Node's descriptor
 * @property {string} [folder] the module's path
 * @property {fs.Dirent[]} [entries] those of a folder
 */

export const FILE_TYPE = { unknown: 0, device: 2, folder: 3, file: 4, link: 7 };
const OPEN = { create: 1, folder: 2, exclusive: 4, truncate: 8 };
const RIGHT = { read: 2n, seekAndTell: 4n | 32n, write: 64n, all: (1n << 30n) - 1n };
const FOLLOW_LINKS = 1;
const NO_ENTRY = 44;
/** The first descriptor after the standard streams. */
const ROOT = 3;
const STAT_SIZE = 64;
const ENTRY_HEADER_SIZE = 24;

/** @type {(entry: fs.BigIntStats | fs.Dirent) => number} */
function typeOf(entry) {
  if (entry.isFile()) return FILE_TYPE.file;
  if (entry.isDirectory()) return FILE_TYPE.folder;
  return entry.isSymbolicLink() ? FILE_TYPE.link : FILE_TYPE.device;
}

/** @type {(hostPath: string, flags: number, rights: bigint) => Handle} */
function openFile(hostPath, flags, rights) {
  const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_EXCL, O_TRUNC } = fs.constants;
  let mode = rights & RIGHT.write ? (rights & RIGHT.read ? O_RDWR : O_WRONLY) : O_RDONLY;
  if (flags & OPEN.create) mode |= O_CREAT;
  if (flags & OPEN.exclusive) mode |= O_EXCL;
  if (flags & OPEN.truncate) mode |= O_TRUNC;
  const file = fs.openSync(hostPath, mode);
  return {
    type: FILE_TYPE.file,
    file,
    read: (into) => fs.readSync(file, into),
    write: (bytes) => fs.writeSync(file, bytes),
  };
}

/** @type {(entry: fs.Dirent, next: number) => Buffer} */
function encodedEntry(entry, next) {
  const name = Buffer.from(entry.name);
  const header = Buffer.alloc(ENTRY_HEADER_SIZE);
  header.writeBigUInt64LE(BigInt(next), 0);
  // Given no inode's number, the C library would ask for it with one more call.
  header.writeBigUInt64LE(1n, 8);
  header.writeUInt32LE(name.length, 16);
  header.writeUInt8(typeOf(entry), 20);
  return Buffer.concat([header, name]);
}

/**
 * @param {Memory} memory
 * @param {Handle[]} streams standard input, output and error
 * @returns {SystemCalls}
 */
export function fileCalls(memory, streams) {
  /** @type {(Handle | undefined)[]} */
  const handles = [...streams, { type: FILE_TYPE.folder, folder: "" }];

  /** @type {(descriptor: number) => Handle} */
  const handleOf = (descriptor) => handles[descriptor] ?? fail("EBADF");
  /** @type {(folder: number, name: number, length: number) => string} */
  const modulePath = (folder, name, length) =>
    `${handleOf(folder).folder ?? fail("ENOTDIR")}/${memory.text(name, length)}`;
  /** @type {typeof modulePath} */
  const hostPath = (folder, name, length) => paths.toHost(modulePath(folder, name, length));

  /** @type {(result: number, type: number, stats?: fs.BigIntStats) => void} */
  function setStat(result, type, stats) {
    memory.bytes(result, STAT_SIZE).fill(0);
    const { dev = 0n, ino = 0n, nlink = 1n, size = 0n } = stats ?? {};
    [dev, ino, BigInt(type), nlink, size].forEach((field, index) =>
      memory.at(result).setBigUint64(8 * index, field, true),
    );
  }

  /**
   * A read or a write may do less than it was asked, so one buffer is enough.
   * @type {(direction: "read" | "write") => SystemCalls[string]}
   */
  const transfer = (direction) => (descriptor, vectors, count, done) => {
    const move = handleOf(descriptor)[direction] ?? fail("EBADF");
    const buffer = memory.vectors(vectors, count).find((vector) => vector.length > 0);
    memory.setWord(done, buffer ? move(buffer) : 0);
  };

  return givingErrorNumbers({
    fd_prestat_get(descriptor, result) {
      if (descriptor !== ROOT) return BAD_DESCRIPTOR;
      memory.setWord(result, 0);
      memory.setWord(result + 4, "/".length);
    },
    fd_prestat_dir_name: (_descriptor, name) => void Buffer.from("/").copy(memory.bytes(name, 1)),
    fd_fdstat_get(descriptor, result) {
      const { type } = handleOf(descriptor);
      // A terminal is a device that cannot seek.
      const rights = type === FILE_TYPE.device ? RIGHT.all & ~RIGHT.seekAndTell : RIGHT.all;
      [BigInt(type), rights, rights].forEach((field, index) => memory.at(result).setBigUint64(8 * index, field, true));
    },
    fd_filestat_get(descriptor, result) {
      const { type, file, folder } = handleOf(descriptor);
      if (folder !== undefined) return setStat(result, type, fs.statSync(paths.toHost(folder), { bigint: true }));
      const stats = file === undefined ? undefined : fs.fstatSync(file, { bigint: true });
      setStat(result, stats ? typeOf(stats) : type, stats);
    },
    fd_read: transfer("read"),
    fd_write: transfer("write"),
    fd_close(descriptor) {
      const { file } = handleOf(descriptor);
      handles[descriptor] = undefined;
      if (file !== undefined) fs.closeSync(file);
    },
    fd_readdir(descriptor, buffer, length, cookie, used) {
      const entries = handleOf(descriptor).entries ?? fail("ENOTDIR");
      let size = 0;
      // A last entry that is cut short tells the caller that there are more.
      for (let index = Number(cookie); index < entries.length && size < length; index++) {
        size += encodedEntry(entries[index], index + 1).copy(memory.bytes(buffer + size, length - size));
      }
      memory.setWord(used, size);
    },
    path_open(parent, _lookup, name, length, flags, rights, _inherited, _modes, result) {
      const [folder, path] = [modulePath(parent, name, length), hostPath(parent, name, length)];
      const free = handles.indexOf(undefined);
      const descriptor = free < 0 ? handles.length : free;
      handles[descriptor] =
        flags & OPEN.folder
          ? { type: FILE_TYPE.folder, folder, entries: fs.readdirSync(path, { withFileTypes: true }) }
          : openFile(path, flags, rights);
      memory.setWord(result, descriptor);
    },
    path_filestat_get(folder, lookup, name, length, result) {
      const path = hostPath(folder, name, length);
      if (isDevice(path)) return setStat(result, FILE_TYPE.device);
      // Most paths that are tried do not exist, and an exception for each would be slow.
      const stats = (lookup & FOLLOW_LINKS ? fs.statSync : fs.lstatSync)(path, { bigint: true, throwIfNoEntry: false });
      return stats ? setStat(result, typeOf(stats), stats) : NO_ENTRY;
    },
    path_create_directory: (folder, name, length) => fs.mkdirSync(hostPath(folder, name, length)),
    path_remove_directory: (folder, name, length) => fs.rmdirSync(hostPath(folder, name, length)),
    path_unlink_file: (folder, name, length) => fs.unlinkSync(hostPath(folder, name, length)),
    path_rename(folder, name, length, newFolder, newName, newLength) {
      fs.renameSync(hostPath(folder, name, length), hostPath(newFolder, newName, newLength));
    },
    path_readlink(folder, name, length, buffer, size, used) {
      const target = paths.given(fs.readlinkSync(hostPath(folder, name, length)));
      memory.setWord(used, Buffer.from(target).copy(memory.bytes(buffer, size)));
    },
  });
}

/** @type {(code: string) => never} */
function fail(code) {
  throw systemError(code);
}

/** @type {(calls: SystemCalls) => SystemCalls} */
function givingErrorNumbers(calls) {
  /** @type {(call: SystemCalls[string]) => SystemCalls[string]} */
  const guarded =
    (call) =>
    (...values) => {
      try {
        return call(...values);
      } catch (error) {
        return numberOf(error);
      }
    };
  return Object.fromEntries(Object.entries(calls).map(([name, call]) => [name, guarded(call)]));
}
