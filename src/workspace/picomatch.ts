// A module of its own, so that the bundle loads the library only for runs that use a glob.
export { default as picomatch } from 'picomatch'
