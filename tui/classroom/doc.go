// Package classroom serves the explorer over SSH. Each student gets an explorer
// of their own, and can follow a teacher who presents. Nothing else of the
// server is reachable: no shell, no forwarding and no files.
package classroom
