//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "events_amd64.h"

// The loops of events.go, for any amd64 processor. They are exact because they
// compute what those do; a test compares the two bit for bit. They are fast
// because only the infection of a hub takes a branch that is hard to predict.

// func ticksAMD64(k *Kernel, widths *[layers + 1]float64)
TEXT ·ticksAMD64(SB), NOSPLIT, $8-16
	MOVQ k+0(FP), K
	ENTER
	MOVSD MOMENT(Moments_Time), X8
	MOVSD MOMENT(Moments_N), X9
	MOVSD MOMENT(Moments_N2), X10
	MOVSD MOMENT(Moments_One), X11
	MOVSD $1.0, X12
	MOVQ  $0x3ca0000000000000, AX // 2⁻⁵³
	MOVQ  AX, X13

	// The count and its lane keep the same sum.
	MOVWLZX LANES, AX
	ADDQ    Kernel_count(K), AX
	MOVQ    AX, total-8(SP)

	PCALIGN $64
loop:
	// The wait, by the fast path of Rand.Exp.
	MOVQ     $const_randStep, CX
	ADDQ     RAND, CX
	RANDOM(CX)
	MOVQ     widths+8(FP), BX
	MOVL     AX, DX
	ANDL     $(const_layers-1), DX
	SHRQ     $11, AX
	XORPS    X0, X0
	CVTSQ2SD AX, X0
	MULSD    X13, X0
	MULSD    (BX)(DX*8), X0
	UCOMISD  8(BX)(DX*8), X0
	JCC      done
	MOVQ     LIVE, R12
	CMPB     IMMUNE(immunity_padded), $0
	JNE      pad
padded:
	XORPS    X1, X1
	CVTSQ2SD R12, X1
	DIVSD    X1, X0
	MOVAPS   X8, X1
	ADDSD    X0, X1
	UCOMISD  BURST(burst_horizon), X1
	JCC      done
	MOVQ     CX, RAND

	// Moments.add.
	MOVAPS   X1, X8
	MOVWLZX  LANES, DX
	MOVQ     total-8(SP), AX
	SUBQ     DX, AX
	CVTSQ2SD AX, X1
	MOVAPS   X1, X2
	CMPSD    X12, X2, $0
	ANDPD    X0, X2
	ADDSD    X2, X11
	MULSD    X1, X0
	ADDSD    X0, X9
	MULSD    X1, X0
	ADDSD    X0, X10

	MOVQ $const_randStep, CX
	ADDQ CX, RAND
	DRAW(RAND, R12)
	DECIDE
	RECORD
	APPLY
	PREFETCHT0 (ADJ)(AX*4) // its edges will be wanted soon
	REPEAT
	IMMUNIZE

pad: // as immunity.pad does
	XORPS     X1, X1
	CVTSQ2SD  IMMUNE(immunity_count), X1
	MULSD     IMMUNE(immunity_placesEach), X1
	CVTTSD2SQ X1, R12
	LEAQ      1(LIVE)(R12*1), R12
	CVTSQ2SD  R12, X1
	DIVSD     IMMUNE(immunity_placesEach), X1
	MULSD     X13, X1
	MOVSD     X1, IMMUNE(immunity_perWord)
	JMP       padded

done:
	MOVSD X8, MOMENT(Moments_Time)
	MOVSD X9, MOMENT(Moments_N)
	MOVSD X10, MOMENT(Moments_N2)
	MOVSD X11, MOMENT(Moments_One)
	LEAVE
	RET

// Within a block a draw depends on no earlier event, so draws are made ahead and
// wait in a ring. That shortens each event's chain of dependent instructions.
//
// func cachedBlockAMD64(k *Kernel, lead uint64) (sum, squares int)
TEXT ·cachedBlockAMD64(SB), NOSPLIT, $8-32
	MOVQ k+0(FP), K
	ENTER
	FILL

	PCALIGN $64
loop:
	ADVANCE
	UNQUEUE
	APPLY
	REPEAT

done:
	LEAVE
	MOVQ X8, sum+16(FP)
	MOVQ X9, squares+24(FP)
	RET

// An event reads a ticket, then an edge, then a node, and on a large graph each
// read misses the cache. There the loop prefetches each of the three a stage
// before the next needs it. If the ticket changes meanwhile, the prefetch is
// wasted and nothing more.
//
// func blockAMD64(k *Kernel, lead uint64) (sum, squares int)
TEXT ·blockAMD64(SB), NOSPLIT, $8-32
	MOVQ k+0(FP), K
	ENTER
	FILL

	PCALIGN $64
loop:
	ADVANCE
	CMPB       (Kernel_tuning+tuning_prefetch)(K), $0
	JEQ        play
	PREFETCHT0 TICKET(0, BX)
	PREFETCHT0 TICKET(8, BX)

	RING(2*const_stage, R12)
	MOVQ       MACHINE(machine_index)(R12*8), BX
	MOVQ       MACHINE(machine_slot)(R12*8), DX
	AIM
	MOVL       CX, MACHINE(machine_edge)(R12*4)
	MOVL       TICKET(ticket_node, BX), AX
	PREFETCHT0 (ADJ)(CX*4)
	PREFETCHT0 (STATE)(AX*1)

	RING(const_stage, R12)
	MOVL       MACHINE(machine_edge)(R12*4), CX
	MOVL       (ADJ)(CX*4), CX
	PREFETCHT0 (STATE)(CX*1)
	PREFETCHT0 (OFFSETS)(CX*4)

play:
	UNQUEUE
	RECORD
	APPLY
	REPEAT
	IMMUNIZE

done:
	LEAVE
	MOVQ X8, sum+16(FP)
	MOVQ X9, squares+24(FP)
	RET
