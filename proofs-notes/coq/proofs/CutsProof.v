(** A choice of variables meets every row that the checker accepts. A drop changes the choice. *)
From SetCover Require Import Cuts DistributionFacts.

Section Integers.
Local Open Scope Z_scope.

Lemma zsum_le {A} (f g : A -> Z) l : (forall a, In a l -> f a <= g a) -> zsum f l <= zsum g l.
Proof. induction l; simpl; intro H; [lia|]. apply Z.add_le_mono; auto. Qed.

Definition dot n (a : nat -> Z) (x : nat -> bool) : Z := zsum (fun v => if x v then a v else 0) (seq 0 n).
Definition meets n x (r : row) : Prop := right_side r <= dot n (multiple r) x.
Definition within (b : box) (x : nat -> bool) : Prop := forall v side, b v = Some side -> x v = side.
Definition meets_all n x (rows : list (option row)) : Prop := forall r, In (Some r) rows -> meets n x r.

Lemma dot_linear n x c (a b : nat -> Z) : dot n (fun v => c * a v + b v) x = c * dot n a x + dot n b x.
Proof. unfold dot. induction (seq 0 n) as [|v l IH]; simpl; [lia|]. rewrite IH. destruct (x v); lia. Qed.

Lemma dot_zero n x : dot n (fun _ => 0) x = 0.
Proof. unfold dot. induction (seq 0 n) as [|v l IH]; simpl; [easy|]. rewrite IH. now destruct (x v). Qed.

Lemma meets_row_at n x rows i : meets_all n x rows -> meets n x (row_at rows i).
Proof.
  intro H. unfold row_at. destruct (nth_in_or_default i rows None) as [N|N], (nth i rows None); try discriminate; auto;
    unfold meets; simpl; now rewrite dot_zero.
Qed.

Lemma rows_add_up n x rows uses : meets_all n x rows -> (forall u, In u uses -> 0 <= snd u) ->
  add_up rows right_side uses <= dot n (fun v => add_up rows (fun r => multiple r v) uses) x.
Proof.
  intro H. unfold add_up. induction uses as [|u uses IH]; simpl; intro P; [now rewrite dot_zero|].
  rewrite dot_linear. apply Z.add_le_mono; [|auto]. apply Z.mul_le_mono_nonneg_l; [auto | now apply meets_row_at].
Qed.

Lemma sum_is_sound n x rows claim b uses divisor :
  meets_all n x rows -> within b x -> check_sum n rows claim b uses divisor = true -> meets n x claim.
Proof.
  intros H W [[[D%Z.ltb_lt U]%andb_prop _]%andb_prop L%Z.ltb_lt]%andb_prop. rewrite forallb_forall in U.
  assert (R := rows_add_up n x rows uses H). lapply R; [clear R; intro R | now intros u [?%Z.leb_le _]%U%andb_prop].
  set (load := fun v => add_up rows (fun r => multiple r v) uses) in *. set (rest := zsum _ (seq 0 n)) in L.
  assert (E : rest <= dot n (fun v => -1 * load v + (divisor * multiple claim v + 0)) x).
  { apply zsum_le. intros v _. fold (load v). specialize (W v). unfold least.
    destruct (b v) as [[|]|]; [rewrite (W true) | rewrite (W false) | destruct (x v)]; trivial; lia. }
  rewrite (dot_linear n x (-1) load), (dot_linear n x divisor (multiple claim) (fun _ => 0)), dot_zero in E. unfold meets. nia.
Qed.

Lemma within_fixing b x v : within b x -> within (fixing b v (x v)) x.
Proof. intros W u side. unfold fixing. destruct (Nat.eqb_spec u v); [congruence | apply W]. Qed.

Lemma cases_are_sound n x rows claim cs : meets_all n x rows ->
  forall boxes b, check_cases n rows claim boxes cs = true -> In b boxes -> within b x -> meets n x claim.
Proof.
  intro H. induction cs as [|[v|uses divisor] cs IH]; intros [|first others] b; simpl; try easy; intros [C More]%andb_prop [->|B] W.
  - apply (IH _ (fixing b v (x v)) More); [destruct (x v); simpl; auto | now apply within_fixing].
  - apply (IH _ b More); simpl; auto.
  - eapply sum_is_sound; eauto.
  - eauto.
Qed.

Lemma steps_are_sound n x b ss : within b x ->
  forall rows last r, meets_all n x rows -> meets n x last -> check_steps n rows b last ss = Some r -> meets n x r.
Proof.
  intro W. induction ss as [|s ss IH]; intros rows last r H L; cbn [check_steps]; [congruence|].
  destruct (_ && _) eqn:E; [|easy]. apply andb_prop in E as [_ C].
  assert (M : meets n x (row_of s)) by (apply (cases_are_sound _ _ _ _ _ H _ b C); simpl; auto).
  apply IH; trivial. intros other [?|[[= <-]|[]]]%in_app_or; auto.
Qed.
End Integers.

Definition spent n (cost : nat -> Q) (x : nat -> bool) : Q := sum (fun v => if x v then cost v else 0) (seq 0 n).

Lemma dot_as_spent n a x : inject_Z (dot n a x) == spent n (fun v => inject_Z (a v)) x.
Proof. unfold dot, spent. induction (seq 0 n) as [|v l IH]; simpl; [easy|]. rewrite inject_Z_plus, IH. now destruct (x v). Qed.

Lemma conclusion_is_sound n x rows b cost p bound :
  within b x -> meets_all n x rows -> conclude n rows b cost p = Some bound -> bound <= spent n cost x.
Proof.
  intros W H. unfold conclude. destruct (check_steps _ _ _ _ _) as [last|] eqn:S; [|easy].
  apply (steps_are_sound n x) in S; trivial; [|unfold meets; simpl; now rewrite dot_zero].
  destruct (_ && _) eqn:E; [|easy]. intros [= <-]. apply andb_prop in E as [F%Qle_bool_iff C]. rewrite forallb_forall in C.
  unfold meets in S. rewrite Zle_Qle, dot_as_spent in S.
  apply Qle_trans with (factor p * spent n (fun v => inject_Z (multiple last v)) x); [nra|].
  unfold spent. rewrite <- sum_scale. apply sum_le. intros v V%C. specialize (W v false).
  destruct (x v); [|lra]. destruct (b v) as [[|]|]; try now apply Qle_bool_iff. now discriminate W.
Qed.

Lemma spent_one n cost a : (a < n)%nat -> spent n cost (fun v => v =? a)%nat == cost a.
Proof.
  unfold spent. intro L. assert (N := seq_NoDup n 0). assert (A : In a (seq 0 n)) by (apply in_seq; lia).
  induction N as [|v l V _ IH]; [easy|]. simpl. destruct (Nat.eqb_spec v a) as [->|].
  - rewrite (sum_eq _ (fun _ => 0)), sum_const; [lra|]. intros u U. destruct (Nat.eqb_spec u a); [congruence | easy].
  - rewrite IH; [lra | now destruct A].
Qed.

Definition listed (C : list nat) (v : nat) : bool := existsb (Nat.eqb v) C.

Lemma listed_iff C v : listed C v = true <-> In v C.
Proof. unfold listed. rewrite existsb_exists. split; [now intros (j & ? & ->%Nat.eqb_eq) | eauto using Nat.eqb_refl]. Qed.

Lemma spent_listed n cost C : NoDup C -> incl C (seq 0 n) -> spent n cost (listed C) == sum cost C.
Proof.
  induction 1 as [|a C A _ IH]; [unfold spent; simpl; rewrite sum_const; lra|]. intros [L%in_seq B]%incl_cons_inv.
  simpl. rewrite <- IH, <- (spent_one n cost a) by (trivial; lia). unfold spent. rewrite <- sum_plus. apply sum_eq. intros v _. simpl.
  rewrite <- listed_iff in A. destruct (Nat.eqb_spec v a) as [->|]; simpl; [destruct (listed C a); [easy|]|]; lra.
Qed.

Definition covers I (usable : nat -> bool) (x : nat -> bool) : Prop :=
  forall t, In t (elements I) -> usable t = true -> exists s, (s < length (set_list I))%nat /\ x s = true /\ contains I s t = true.

Lemma is_free_iff n b v : is_free n b v = true -> (v < n)%nat /\ b v = None.
Proof. intros [L%Nat.ltb_lt B]%andb_prop. now destruct (b v). Qed.

Local Opaque contains.

Lemma drops_are_sound I costs ds b' usable' : (forall s, 0 <= value costs s) -> let n := length (set_list I) in
  forall b usable x, within b x -> covers I usable x -> check_drops I costs b usable ds = Some (b', usable') ->
  exists y, within b' y /\ covers I usable' y /\ spent n (value costs) y <= spent n (value costs) x.
Proof.
  intros P n. induction ds as [|[s heir] ds IH]; intros b usable x W C; cbn [check_drops].
  { intros [= <- <-]. exists x. repeat split; trivial. lra. }
  destruct (_ && _) eqn:E; [|easy]. intro More.
  apply andb_prop in E as [[[[S _]%is_free_iff [H Free]%is_free_iff]%andb_prop D%negb_true_iff%Nat.eqb_neq]%andb_prop Cheap%Qle_bool_iff].
  set (y := fun v => if (v =? s)%nat then false else if (v =? heir)%nat then x heir || x s else x v).
  apply IH with (x := y) in More.
  - destruct More as (z & ? & ? & ?). exists z. repeat split; trivial.
    enough (spent n (value costs) y <= spent n (value costs) x) by lra. destruct (x s) eqn:X.
    + enough (spent n (value costs) y + spent n (value costs) (fun v => v =? s)%nat <= spent n (value costs) x + spent n (value costs) (fun v => v =? heir)%nat) as G
        by (rewrite !spent_one in G by trivial; lra).
      unfold spent. rewrite <- !sum_plus. apply sum_le. intros v _. unfold y. specialize (P v).
      destruct (Nat.eqb_spec v s), (Nat.eqb_spec v heir); subst; rewrite ?X, ?orb_true_r; try congruence; try lra. destruct (x heir); lra.
    + apply sum_le. intros v _. unfold y. destruct (Nat.eqb_spec v s), (Nat.eqb_spec v heir); subst; rewrite ?X, ?orb_false_r; lra.
  - intros v side. unfold fixing, y. destruct (Nat.eqb_spec v s); [congruence|]. destruct (Nat.eqb_spec v heir); [congruence | apply W].
  - intros t T [U Inherits]%andb_prop. destruct (C t T U) as (v & V & X & Has). unfold y. destruct (Nat.eq_dec v s) as [->|N].
    + exists heir. rewrite Has in Inherits. rewrite Nat.eqb_refl, X, orb_true_r. destruct (Nat.eqb_spec heir s); [congruence | easy].
    + exists v. destruct (Nat.eqb_spec v s); [easy|]. destruct (Nat.eqb_spec v heir) as [->|]; now rewrite X.
Qed.

Theorem accepted_proof_bounds_every_cover_holds : accepted_proof_bounds_every_cover.
Proof.
  intros I costs p bound C P. unfold check_cover_proof. destruct (check_drops _ _ _ _ _) as [[b usable]|] eqn:D; [|easy].
  intros B (N & Sets & Covers). apply drops_are_sound with (x := listed C) in D; try easy.
  - destruct D as (x & W & X & Cheap). rewrite (spent_listed _ _ C) in Cheap by trivial. apply (conclusion_is_sound _ x) in B; trivial; [unfold cost_of; lra|].
    intros r (t & R & T)%in_map_iff. destruct (usable t) eqn:U; [|easy]. injection R as <-. destruct (X t T U) as (s & S & Chosen & Has).
    unfold meets. rewrite Zle_Qle, dot_as_spent. simpl. rewrite <- (spent_one _ (fun _ => inject_Z 1) s S) at 1. apply sum_le. intros v _.
    destruct (Nat.eqb_spec v s) as [->|]; [rewrite Chosen, Has; lra|]. now destruct (x v), (contains I v t).
  - intros t (s & S & Has)%Covers _. exists s. repeat split; [apply Sets, in_seq in S; lia | now apply listed_iff | trivial].
Qed.

Theorem accepted_proof_bounds_every_matching_holds : accepted_proof_bounds_every_matching.
Proof.
  intros I p bound M. unfold check_matching_proof. destruct (drops p); [|easy]. destruct (conclude _ _ _ _ _) as [lower|] eqn:B; [|easy].
  intros [= <-] (N & Edges & Disjoint). apply (conclusion_is_sound _ (listed M)) in B; try easy.
  - rewrite spent_listed, sum_const in B by trivial. lra.
  - intros r (s & [= <-] & S%Disjoint%of_nat_le)%in_map_iff. unfold meets. rewrite Zle_Qle, dot_as_spent, spent_listed by trivial. simpl.
    rewrite (sum_eq _ (fun t => if contains I s t then -1 # 1 else 0)), <- sum_filter, sum_const by (intros t _; now destruct (contains I s t)).
    unfold count in S. change (of_nat 1) with 1 in S. change (inject_Z (-1)) with (-1 # 1). lra.
Qed.
