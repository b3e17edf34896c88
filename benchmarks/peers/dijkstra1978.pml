/*
 * The on-the-fly collector of Dijkstra, Lamport, Martin, Scholten and Steffens (1978), beside mutators that run any
 * program for ever, over objects of one reference field and one global. The property: no reachable object is freed.
 *
 * Sizes:   spin -a -DOBJECTS=3 -DMUTATORS=1 -DLOCALS=2
 * Faults:  -DNO_BARRIER, -DSHADE_FIRST, -DONE_PASS; -DMUTATORS=2 is one too
 *
 * Each access to a field, root or colour is a step, as in Tricolour's explorer, and dead registers are zeroed. Two
 * things are coarser than in real code, and so leave SPIN fewer states: a shade is one compare-and-set, and the free
 * list is a fourth colour, so that taking or freeing a cell is one step.
 */
#ifndef OBJECTS
#define OBJECTS 3
#endif
#ifndef MUTATORS
#define MUTATORS 1
#endif
#ifndef LOCALS
#define LOCALS 2
#endif

#define FREE 0
#define WHITE 1
#define GREY 2
#define BLACK 3

/* A reference is a number from 1 to OBJECTS, or 0 for null. The slots are the global, the locals, then the fields. */
#define ROOTS (1 + MUTATORS * LOCALS)
#define GLOBAL 0
#define FIELD(object) (ROOTS + (object) - 1)
#define COLOUR(object) colour[(object) - 1]

byte slot[ROOTS + OBJECTS];
byte colour[OBJECTS];

hidden byte root, hop, cursor;

inline shade(object) {
    d_step {
        if
        :: object != 0 && COLOUR(object) == WHITE -> COLOUR(object) = GREY
        :: else
        fi
    }
}

inline assert_unreachable(object) {
    for (root : 0 .. ROOTS - 1) {
        cursor = slot[root];
        for (hop : 1 .. OBJECTS) {
            assert(cursor != object);
            cursor = (cursor == 0 -> 0 : slot[FIELD(cursor)])
        }
    }
}

/* Picks any of this mutator's locals. */
inline any_local(choice) {
    choice = 1 + _pid * LOCALS;
    do
    :: choice < (_pid + 1) * LOCALS -> choice++
    :: break
    od
}

active [MUTATORS] proctype mutator() {
    byte to, target, x, y;
    do
    :: atomic { /* Choose an operation, and read the reference that it will store. */
           if
           :: any_local(to);
              if
              :: skip                                                         /* x = null */
              :: target = slot[GLOBAL]                                        /* x = g */
              :: any_local(y); target = slot[y]                               /* x = y */
              :: any_local(y); target = (slot[y] -> slot[FIELD(slot[y])] : 0) /* x = y.0 */
              fi
           :: if
              :: to = GLOBAL                                                  /* g = ... */
              :: any_local(y); to = (slot[y] -> FIELD(slot[y]) : GLOBAL)      /* y.0 = ..., unless y is null */
              fi;
              if
              :: skip                                                         /* ... null */
              :: any_local(x); target = slot[x]                               /* ... x */
              fi
           fi;
           x = 0; y = 0
       }
#if defined(NO_BARRIER)
       d_step { slot[to] = target; to = 0; target = 0 }
#elif defined(SHADE_FIRST)
       shade(target);
       d_step { slot[to] = target; to = 0; target = 0 }
#else
       d_step { slot[to] = target; to = 0 }
       d_step { shade(target); target = 0 }
#endif
    :: atomic { /* x = new. Born grey, the cell survives a sweep that has yet to reach it. */
           any_local(x);
           for (y : 1 .. OBJECTS) {
               if
               :: COLOUR(y) == FREE -> COLOUR(y) = GREY; slot[x] = y; break
               :: else
               fi
           }
           x = 0; y = 0
       }
    od
}

active proctype collector() {
    byte i, target;
    bool found_grey;
roots:
    do
    :: d_step { i < ROOTS -> target = slot[i] }
       d_step { shade(target); target = 0; i++ }
    :: d_step { i == ROOTS -> i = 1 } break
    od;

    do /* Pass over the cells until a pass finds no grey one. */
    :: d_step { i <= OBJECTS && COLOUR(i) != GREY -> i++ }
    :: i <= OBJECTS && COLOUR(i) == GREY ->
       target = slot[FIELD(i)];
       d_step { shade(target); target = 0 }
#ifdef ONE_PASS
       d_step { COLOUR(i) = BLACK; i++ }
#else
       d_step { COLOUR(i) = BLACK; i++; found_grey = true }
#endif
    :: d_step { i > OBJECTS && found_grey -> i = 1; found_grey = false }
    :: d_step { i > OBJECTS && !found_grey -> i = 1 } break
    od;

    do /* Free the white cells and whiten the black. */
    :: i <= OBJECTS && COLOUR(i) == WHITE ->
       d_step { assert_unreachable(i); slot[FIELD(i)] = 0; COLOUR(i) = FREE; i++ }
    :: i <= OBJECTS && COLOUR(i) == BLACK ->
       d_step { COLOUR(i) = WHITE; i++ }
    :: d_step { i <= OBJECTS && (COLOUR(i) == FREE || COLOUR(i) == GREY) -> i++ }
    :: d_step { i > OBJECTS -> i = 0 } goto roots
    od
}
