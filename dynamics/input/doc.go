// Package input reads what people write: TOML files as editors and word
// processors save them, numbers as they are typed, and names in Greek or spelt
// out. Every fault is an [Error] that says where it is and how to mend it.
package input
