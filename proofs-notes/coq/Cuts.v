(** Proofs beyond the LP: version 2 of the certificate, with a checker that mirrors package lp.
    It leaves out only that package's limit on a proof's length, which can only refuse. *)
From SetCover Require Export Certificate.
Local Open Scope Z_scope.

Definition zsum {A} (f : A -> Z) (l : list A) : Z := fold_right (fun a s => f a + s) 0 l.

(** A term is an index with its multiple. *)
Inductive case := Split (v : nat) | Sum (uses : list (nat * Z)) (divisor : Z).
Record step := { terms : list (nat * Z); claimed : Z; cases : list case }.
Record proof := { drops : list (nat * nat); steps : list step; factor : Q }.

(** A row says that a sum of multiples of the variables is at least its right side. *)
Record row := { multiple : nat -> Z; right_side : Z }.
(** A box says which variables are fixed, and at what. *)
Definition box := nat -> option bool.

Definition fixing (b : box) (v : nat) (side : bool) : box := fun u => if (u =? v)%nat then Some side else b u.
Definition is_free (n : nat) (b : box) (v : nat) : bool := (v <? n)%nat && if b v then false else true.
Definition least (fixed : option bool) (times : Z) : Z :=
  match fixed with Some true => times | Some false => 0 | None => Z.min times 0 end.

Definition nothing : row := {| multiple := fun _ => 0; right_side := 0 |}.
Definition row_of (s : step) : row :=
  {| multiple := fun v => zsum (fun t => if (fst t =? v)%nat then snd t else 0) (terms s); right_side := claimed s |}.

Fixpoint ascending (from n : nat) (l : list (nat * Z)) : bool :=
  match l with [] => true | t :: rest => (from <=? fst t)%nat && (fst t <? n)%nat && ascending (S (fst t)) n rest end.

(** There are n variables. A row that a drop has given up is [None]. *)
Section Steps.
  Variable n : nat.

  Definition row_size (r : row) : Z := 1 + Z.abs (right_side r) + zsum (fun v => Z.abs (multiple r v)) (seq 0 n).
  Definition row_at (rows : list (option row)) (i : nat) : row := match nth i rows None with Some r => r | None => nothing end.
  Definition add_up rows (part : row -> Z) (uses : list (nat * Z)) : Z := zsum (fun u => snd u * part (row_at rows (fst u))) uses.

  Definition check_sum rows (claim : row) (b : box) uses divisor : bool :=
    (0 <? divisor) && forallb (fun u => (0 <=? snd u) && if nth (fst u) rows None then true else false) uses &&
    (divisor * row_size claim + add_up rows row_size uses <? 2 ^ 62) &&
    (divisor * (right_side claim - 1) <? add_up rows right_side uses +
       zsum (fun v => least (b v) (divisor * multiple claim v - add_up rows (fun r => multiple r v) uses)) (seq 0 n)).

  (** Each case deals with the first of the boxes that are left. *)
  Fixpoint check_cases rows claim (boxes : list box) (cs : list case) : bool :=
    match cs, boxes with
    | [], [] => true
    | Split v :: more, b :: others => is_free n b v && check_cases rows claim (fixing b v false :: fixing b v true :: others) more
    | Sum uses divisor :: more, b :: others => check_sum rows claim b uses divisor && check_cases rows claim others more
    | _, _ => false
    end.

  (** The last row, if all steps hold. *)
  Fixpoint check_steps rows (b : box) (last : row) (ss : list step) : option row :=
    match ss with
    | [] => Some last
    | s :: more =>
        if ascending 0 n (terms s) && check_cases rows (row_of s) [b] (cases s)
        then check_steps (rows ++ [Some (row_of s)]) b (row_of s) more else None
    end.

  Definition conclude rows (b : box) (cost : nat -> Q) (p : proof) : option Q :=
    match check_steps rows b nothing (steps p) with
    | Some last =>
        if Qle_bool 0 (factor p) &&
           forallb (fun v => match b v with Some false => true | _ => Qle_bool (factor p * inject_Z (multiple last v)) (cost v) end) (seq 0 n)
        then Some (factor p * inject_Z (right_side last))%Q else None
    | None => None
    end.
End Steps.

(** The box after the drops, and the elements whose rows may still be used. *)
Fixpoint check_drops (I : instance) costs (b : box) (usable : nat -> bool) (ds : list (nat * nat)) : option (box * (nat -> bool)) :=
  match ds with
  | [] => Some (b, usable)
  | (s, heir) :: more =>
      let n := length (set_list I) in
      if is_free n b s && is_free n b heir && negb (s =? heir)%nat && Qle_bool (value costs heir) (value costs s)
      then check_drops I costs (fixing b s false) (fun t => usable t && implb (contains I s t) (contains I heir t)) more else None
  end.

Definition element_row (I : instance) (t : nat) : row := {| multiple := fun s => if contains I s t then 1 else 0; right_side := 1 |}.
Definition vertex_row (I : instance) (s : nat) : row := {| multiple := fun t => if contains I s t then -1 else 0; right_side := -1 |}.

(** The lower bound on covers that p proves, if any. *)
Definition check_cover_proof (I : instance) (costs : list Q) (p : proof) : option Q :=
  match check_drops I costs (fun _ => None) (fun _ => true) (drops p) with
  | Some (b, usable) =>
      conclude (length (set_list I)) (map (fun t => if usable t then Some (element_row I t) else None) (elements I)) b (value costs) p
  | None => None
  end.

(** The upper bound on matchings that p proves, if any. *)
Definition check_matching_proof (I : instance) (p : proof) : option Q :=
  match drops p with
  | [] => option_map Qopp (conclude (element_count I) (map (fun s => Some (vertex_row I s)) (sets I)) (fun _ => None) (fun _ => -1 # 1) p)
  | _ => None
  end.

Local Open Scope Q_scope.

Definition accepted_proof_bounds_every_cover : Prop :=
  forall I costs p bound C, (forall s, 0 <= value costs s) ->
    check_cover_proof I costs p = Some bound -> is_cover I C -> bound <= cost_of costs C.

Definition accepted_proof_bounds_every_matching : Prop :=
  forall I p bound M, check_matching_proof I p = Some bound -> is_matching I M -> of_nat (length M) <= bound.
