// Package exports tests that a plan which is exported, as a workbook or as Project XML, reads back as its problem.
package exports
