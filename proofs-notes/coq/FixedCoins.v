(** Section 3.1: each item's step is drawn in advance. These are the forms that ref, pram and mpc run. *)
From SetCover Require Export Statements.

(** The first of the steps k, ..., 0 that samples an item. Step 0 is certain to. *)
Fixpoint draw_step (p : nat -> Q) (k : nat) : dist nat :=
  match k with
  | O => ret O
  | S i => heads <- coin (p k) ;; if heads then ret k else draw_step p i
  end.

(** Each item with its step, and the paper's B_i. *)
Definition table := list (nat * nat).
Definition draw_table (p : nat -> Q) (k : nat) (items : list nat) : dist table :=
  independently (map (fun a => i <- draw_step p k ;; ret (a, i)) items).
Definition bucket (i : nat) (t : table) : list nat := map fst (filter (fun e => snd e =? i)%nat t).

(** For i = steps - 1 down to 0, take the items of B_i that are still live. *)
Fixpoint fixed_sweep (live : list nat -> nat -> bool) (t : table) (steps : nat) (taken : list nat) : list nat :=
  match steps with
  | O => taken
  | S i => fixed_sweep live t i (taken ++ filter (live taken) (bucket i t))
  end.

Section Algorithms.
  Variables (eps : Q) (b : nat) (I : instance).

  Definition fixed_elements (t : table) : list nat :=
    fixed_sweep (fun D => is_open I (neighbours I D)) t (S (first_step eps b (max_size I))) [].
  Definition fixed_cover (t : table) : list nat := neighbours I (fixed_elements t).
  Definition fixed_matching (t : table) : list nat := let D := fixed_elements t in filter (independent I D) D.

  Definition element_table : dist table :=
    draw_table (probability eps b) (first_step eps b (max_size I)) (elements I).
  Definition algorithm3 : dist (list nat) := t <- element_table ;; ret (fixed_cover t).
  Definition fixed_algorithm4 : dist (list nat) := t <- element_table ;; ret (fixed_matching t).

  (** One round for each table. The last table is round 0's. *)
  Fixpoint play_rounds (eligible : rule) (tables : list table) (C : list nat) : list nat :=
    match tables with
    | [] => C
    | t :: later =>
        let C' := fixed_sweep (eligible (length later)) t (S (first_step eps b (max_frequency I))) C in
        play_rounds eligible later C'
    end.

  Definition set_table : dist table :=
    draw_table (probability eps b) (first_step eps b (max_frequency I)) (sets I).
  Definition fixed_rounds (eligible : rule) (n : nat) : dist (list nat) :=
    tables <- independently (repeat set_table n) ;; ret (play_rounds eligible tables []).
  Definition fixed_algorithm2 : dist (list nat) := fixed_rounds (large eps I) (round_count eps I).
End Algorithms.

(** An item is put in B_i with the paper's probability, p_i times the product of 1 - p_l over l > i. *)
Definition steps_have_the_papers_law : Prop :=
  forall p k i, p O == 1 -> (i <= k)%nat ->
    chance (draw_step p k) (Nat.eqb i) == p i * product (fun l => 1 - p l) (seq (S i) (k - i)).

(** Fixing the coins keeps the law of Algorithms 1, 2 and 4, and of the elements that 1 and 4 sample. *)
Definition fixing_the_coins_keeps_the_law : Prop :=
  forall eps b I, 0 < eps -> (1 <= b)%nat -> coverable I ->
    same_law (algorithm3 eps b I) (algorithm1 eps b I) /\
    same_law (fixed_algorithm2 eps b I) (algorithm2 eps b I) /\
    same_law (fixed_algorithm4 eps b I) (algorithm4 eps b I) /\
    same_law (t <- element_table eps b I ;; ret (fixed_elements eps b I t)) (sampled_elements eps b I).

(** It keeps the law of Algorithm 2 under any monotone rule. *)
Definition fixing_the_coins_keeps_the_law_of_any_rule : Prop :=
  forall eps b I eligible n, 0 < eps -> (1 <= b)%nat -> monotone I eligible ->
    same_law (fixed_rounds eps b I eligible n) (rounds eps b I eligible n []).

(** Lemmas 4.2, 4.4 and 4.6 with fixed coins. *)
Definition algorithm3_is_near_optimal : Prop :=
  forall eps b I, 0 < eps -> (1 <= b)%nat -> coverable I ->
    covers_within I unit_cost ((1 + 2 * eps) * of_nat (max_frequency I)) (algorithm3 eps b I).

Definition fixed_algorithm2_is_near_optimal : Prop :=
  forall eps b I, 0 < eps -> (1 <= b)%nat -> coverable I ->
    covers_within I unit_cost ((1 + eps) * (1 + 2 * eps) * harmonic (max_size I)) (fixed_algorithm2 eps b I).

Definition fixed_algorithm4_is_near_optimal : Prop :=
  forall eps b I, 0 < eps -> (1 <= b)%nat -> coverable I ->
    let output := fixed_algorithm4 eps b I in
    let h := of_nat (max_frequency I) in
    is_distribution output /\ always output (is_matching I) /\
    forall M, is_matching I M -> (1 - 2 * h * eps) / h * length_of M <= expect output length_of.
