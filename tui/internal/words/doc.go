// Package words puts results into the sentences that the explorer and the
// command line share.
package words
