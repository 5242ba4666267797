// Package planners holds plans to the planners' files that they came from. Its tests run the command
// line, and read XER and Project XML with code of their own, so that an error in a reader cannot hide.
package planners
