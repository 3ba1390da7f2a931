//go:build !purego

#include "textflag.h"

// func prefetchLines(base unsafe.Pointer, size uintptr, places []uint32)
TEXT ·prefetchLines(SB), NOSPLIT, $0-40
	MOVQ base+0(FP), DI
	MOVQ size+8(FP), DX
	MOVQ places_base+16(FP), SI
	MOVQ places_len+24(FP), CX
	TESTQ CX, CX
	JZ   done

next:
	MOVL       (SI), AX
	IMULQ      DX, AX
	PREFETCHT0 (DI)(AX*1)
	ADDQ       $4, SI
	DECQ       CX
	JNZ        next

done:
	RET
