//go:build !amd64 || purego

package sgs

func vectorised8(g *grid[uint8]) profile   { return g }
func vectorised16(g *grid[uint16]) profile { return g }

func fastestKernels8() windowKernels[uint8]   { return portableKernels[uint8]() }
func fastestKernels16() windowKernels[uint16] { return portableKernels[uint16]() }
