(** Sums, expectations and samples. *)
From Coq Require Export Arith Lia Lqa.
From SetCover Require Export Distribution.

Arguments expect : simpl never.

Lemma of_nat_0 : of_nat 0 == 0. Proof. reflexivity. Qed.
Lemma of_nat_plus n m : of_nat (n + m) == of_nat n + of_nat m.
Proof. unfold of_nat. now rewrite Nat2Z.inj_add, inject_Z_plus. Qed.
Lemma of_nat_S n : of_nat (S n) == 1 + of_nat n. Proof. apply (of_nat_plus 1). Qed.
Lemma of_nat_le n m : (n <= m)%nat -> of_nat n <= of_nat m.
Proof. intro. unfold of_nat. rewrite <- Zle_Qle. lia. Qed.
Lemma of_nat_nonneg n : 0 <= of_nat n. Proof. apply (of_nat_le 0). lia. Qed.

Lemma count_app {A} (g : A -> bool) l m : count g (l ++ m) = (count g l + count g m)%nat.
Proof. unfold count. now rewrite filter_app, app_length. Qed.
Lemma count_cons {A} (g : A -> bool) a l : count g (a :: l) = if g a then S (count g l) else count g l.
Proof. unfold count. simpl. now destruct (g a). Qed.

Lemma count_at_most_length {A} (g : A -> bool) l : (count g l <= length l)%nat.
Proof. induction l as [|a l]; [trivial | rewrite count_cons; destruct (g a); simpl; lia]. Qed.
Lemma count_positive {A} (g : A -> bool) l : (0 < count g l)%nat <-> exists a, In a l /\ g a = true.
Proof.
  unfold count. split.
  - destruct (filter g l) as [|a r] eqn:E; simpl; [lia|]. exists a. apply filter_In. rewrite E. now left.
  - intros (a & H%filter_In). destruct (filter g l); [easy | simpl; lia].
Qed.
Lemma count_zero {A} (g : A -> bool) l : (forall a, In a l -> g a = true -> False) -> count g l = O.
Proof. intro H. destruct (count g l) eqn:E; trivial. destruct (proj1 (count_positive g l)) as (a & Ha & G); [lia|]. now destruct (H a). Qed.
Lemma count_le {A} (f g : A -> bool) l : (forall a, In a l -> f a = true -> g a = true) -> (count f l <= count g l)%nat.
Proof.
  induction l as [|a l IH]; intro H; trivial. rewrite !count_cons. specialize (IH (fun x Hx => H x (or_intror Hx))).
  specialize (H a (or_introl eq_refl)). destruct (f a); [rewrite H by trivial | destruct (g a)]; lia.
Qed.
Lemma count_filter {A} (g test : A -> bool) l : count g (filter test l) = count (fun a => test a && g a) l.
Proof. induction l as [|a l IH]; trivial. rewrite count_cons. simpl. destruct (test a); simpl; now rewrite ?count_cons, IH. Qed.
Lemma count_map {A B} (g : B -> bool) (f : A -> B) l : count g (map f l) = count (fun a => g (f a)) l.
Proof. induction l; trivial. simpl. now rewrite !count_cons, IHl. Qed.

Section Sums.
  Context {A : Type}.
  Implicit Types (f g : A -> Q) (l : list A).

  Lemma sum_le f g l : (forall a, In a l -> f a <= g a) -> sum f l <= sum g l.
  Proof. induction l; simpl; intro H; [lra | apply Qplus_le_compat; auto]. Qed.
  Lemma sum_eq f g l : (forall a, In a l -> f a == g a) -> sum f l == sum g l.
  Proof. intro H. apply Qle_antisym; apply sum_le; intros a Ha; rewrite (H a Ha); lra. Qed.
  Lemma sum_app f l m : sum f (l ++ m) == sum f l + sum f m.
  Proof. induction l; simpl; lra. Qed.
  Lemma sum_plus f g l : sum (fun a => f a + g a) l == sum f l + sum g l.
  Proof. induction l; simpl; lra. Qed.
  Lemma sum_scale c f l : sum (fun a => c * f a) l == c * sum f l.
  Proof. induction l; simpl; lra. Qed.
  Lemma sum_const c l : sum (fun _ => c) l == c * of_nat (length l).
  Proof. induction l; simpl; [rewrite of_nat_0 | rewrite of_nat_S]; lra. Qed.
  Lemma sum_nonneg f l : (forall a, In a l -> 0 <= f a) -> 0 <= sum f l.
  Proof. intro H. apply sum_le in H. rewrite sum_const in H. lra. Qed.
  Lemma sum_filter f test l : sum f (filter test l) == sum (fun a => if test a then f a else 0) l.
  Proof. induction l as [|a l]; simpl; [|destruct (test a); simpl]; lra. Qed.
  Lemma count_as_sum test l : of_nat (count test l) == sum (fun a => if test a then 1 else 0) l.
  Proof. rewrite <- sum_filter, sum_const. unfold count. lra. Qed.
End Sums.

Lemma sum_swap {A B} (f : A -> B -> Q) l m :
  sum (fun a => sum (f a) m) l == sum (fun b => sum (fun a => f a b) l) m.
Proof. induction l; simpl; [rewrite sum_const; lra | now rewrite sum_plus, IHl]. Qed.

Lemma count_swap {A B} (r : A -> B -> bool) l m :
  sum (fun a => of_nat (count (r a) m)) l == sum (fun b => of_nat (count (fun a => r a b) l)) m.
Proof.
  rewrite (sum_eq _ _ l (fun a _ => count_as_sum (r a) m)), sum_swap. apply sum_eq. intros. now rewrite count_as_sum.
Qed.

(** Double counting: if every item of m is related to one of l, then l accounts for all of m. *)
Lemma length_at_most_counts {A B} (r : A -> B -> bool) l m : (forall b, In b m -> exists a, In a l /\ r a b = true) ->
  of_nat (length m) <= sum (fun a => of_nat (count (r a) m)) l.
Proof.
  intro H. rewrite count_swap, <- (Qmult_1_l (of_nat _)), <- sum_const. apply sum_le. intros b Hb.
  apply (of_nat_le 1), count_positive, H, Hb.
Qed.

Section Expectations.
  Context {A : Type}.
  Implicit Types (f g : A -> Q) (d : dist A).

  Lemma expect_ret (a : A) f : expect (ret a) f == f a.
  Proof. unfold expect; simpl; lra. Qed.
  Lemma expect_eq d f g : always d (fun a => f a == g a) -> expect d f == expect d g.
  Proof. intro H. apply sum_eq. intros x Hx. now rewrite (H x Hx). Qed.
  Lemma expect_ext d f g : (forall a, f a == g a) -> expect d f == expect d g.
  Proof. intro H. apply expect_eq. intros x _. apply H. Qed.
  Lemma expect_le d f g : is_distribution d -> always d (fun a => f a <= g a) -> expect d f <= expect d g.
  Proof. intros [W _] H. apply sum_le. intros x Hx. specialize (W x Hx). specialize (H x Hx). simpl in H. nra. Qed.
  Lemma expect_plus d f g : expect d (fun a => f a + g a) == expect d f + expect d g.
  Proof. unfold expect. induction d; simpl; lra. Qed.
  Lemma expect_scale d c f : expect d (fun a => c * f a) == c * expect d f.
  Proof. unfold expect. induction d; simpl; lra. Qed.
  Lemma expect_const d c : is_distribution d -> expect d (fun _ => c) == c.
  Proof. intros [_ H]. rewrite (expect_ext d _ (fun _ => c * 1)), expect_scale, H by (intro; lra). lra. Qed.
  Lemma expect_at_most d f c : is_distribution d -> always d (fun a => f a <= c) -> expect d f <= c.
  Proof. intros D H. rewrite <- (expect_const d c D). now apply expect_le. Qed.
  Lemma expect_nonneg d f : is_distribution d -> always d (fun a => 0 <= f a) -> 0 <= expect d f.
  Proof. intros D H. rewrite <- (expect_const d 0 D). now apply expect_le. Qed.
  Lemma expect_sum {B} d (f : B -> A -> Q) l : expect d (fun a => sum (fun b => f b a) l) == sum (fun b => expect d (f b)) l.
  Proof. unfold expect. rewrite <- sum_swap. apply sum_eq. intros. now rewrite sum_scale. Qed.
  Lemma chance_range d event : is_distribution d -> 0 <= chance d event <= 1.
  Proof. split; [apply expect_nonneg | apply expect_at_most]; trivial; intros x _; destruct (event _); lra. Qed.

  Lemma always_ret (a : A) (P : A -> Prop) : P a -> always (ret a) P.
  Proof. now intros H x [<- | []]. Qed.
  Lemma always_weaken d (P R : A -> Prop) : always d P -> (forall a, P a -> R a) -> always d R.
  Proof. unfold always. auto. Qed.
  Lemma always_both d (P R : A -> Prop) : always d P -> always d R -> always d (fun a => P a /\ R a).
  Proof. unfold always. auto. Qed.
  Lemma ret_is_distribution (a : A) : is_distribution (ret a).
  Proof. split; [intros x [<- | []]; simpl; lra | apply expect_ret]. Qed.
End Expectations.

Lemma expect_bind {A B} (d : dist A) (k : A -> dist B) f : expect (bind d k) f == expect d (fun a => expect (k a) f).
Proof.
  unfold expect. induction d as [|x d IH]; simpl; [lra|]. rewrite sum_app, IH. apply Qplus_inj_r.
  induction (k (snd x)); simpl; lra.
Qed.

Lemma expect_image {A B} (d : dist A) (g : A -> B) f : expect (a <- d ;; ret (g a)) f == expect d (fun a => f (g a)).
Proof. rewrite expect_bind. apply expect_ext. intro. apply expect_ret. Qed.

Lemma always_bind {A B} (d : dist A) (k : A -> dist B) P : always d (fun a => always (k a) P) -> always (bind d k) P.
Proof. intros H z (x & Hx & (y & <- & Hy)%in_map_iff)%in_flat_map. exact (H x Hx y Hy). Qed.

Lemma bind_is_distribution {A B} (d : dist A) (k : A -> dist B) :
  is_distribution d -> (forall a, is_distribution (k a)) -> is_distribution (bind d k).
Proof.
  intros D K. split.
  - intros z (x & Hx & (y & <- & Hy)%in_map_iff)%in_flat_map. apply Qmult_le_0_compat; [now apply D | now apply (K (snd x))].
  - rewrite expect_bind, (expect_ext d _ (fun _ => 1)); [apply D | intro; apply K].
Qed.

Lemma expect_coin p f : expect (coin p) f == p * f true + (1 - p) * f false.
Proof. unfold coin, expect. destruct (Qeq_bool p 1) eqn:E; simpl; [apply Qeq_bool_eq in E; rewrite E|]; lra. Qed.

Lemma coin_is_distribution p : 0 <= p <= 1 -> is_distribution (coin p).
Proof.
  split; [|rewrite expect_coin; lra]. unfold coin. destruct (Qeq_bool p 1); [apply ret_is_distribution|].
  intros x [<- | [<- | []]]; simpl; lra.
Qed.

Section Samples.
  Context {A : Type}.
  Implicit Types l : list A.

  Lemma sample_is_distribution p l : 0 <= p <= 1 -> is_distribution (sample p l).
  Proof. induction l; simpl; auto using ret_is_distribution, bind_is_distribution, coin_is_distribution. Qed.

  Lemma expect_sample_cons p a l f :
    expect (sample p (a :: l)) f == p * expect (sample p l) (fun D => f (a :: D)) + (1 - p) * expect (sample p l) f.
  Proof.
    simpl. rewrite expect_bind, expect_coin, !expect_bind.
    apply Qplus_comp; apply Qmult_comp; try reflexivity; apply expect_ext; intro; apply expect_ret.
  Qed.

  (** A sample is the list with some items left out. *)
  Lemma sample_is_part p l : always (sample p l)
    (fun D => incl D l /\ (NoDup l -> NoDup D) /\ forall g, (count g D <= count g l)%nat).
  Proof.
    induction l as [|a l IH]; simpl; [apply always_ret; auto using incl_refl|].
    apply always_bind. intros [w heads] _. apply always_bind, (always_weaken _ _ _ IH). intros D (I & N & C).
    apply always_ret. destruct heads; simpl; repeat split; auto with datatypes.
    - inversion 1. constructor; auto.
    - intro g. specialize (C g). rewrite !count_cons. destruct (g a); lia.
    - inversion 1. auto.
    - intro g. specialize (C g). rewrite count_cons. destruct (g a); lia.
  Qed.

  Lemma sample_certain p l : p == 1 -> always (sample p l) (fun D => D = l).
  Proof.
    intros E%Qeq_eq_bool. induction l as [|a l IH]; simpl; [now apply always_ret|]. unfold coin. rewrite E.
    apply always_bind, always_ret, always_bind, (always_weaken _ _ _ IH). intros D ->. now apply always_ret.
  Qed.

  Lemma sweep_is_distribution p (candidates : list A -> list A) steps :
    (forall i, 0 <= p i <= 1) -> forall taken, is_distribution (sweep p candidates steps taken).
  Proof. induction steps; simpl; auto using ret_is_distribution, bind_is_distribution, sample_is_distribution. Qed.
End Samples.
